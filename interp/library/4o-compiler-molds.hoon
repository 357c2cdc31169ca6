::  4o. The nouns that stand for syntax, types and Nock. They are a format shared with every
::  other Hoon compiler, so their tags and faces are fixed.
|%
+|  %molds-and-mold-builders
+$  atom  @                             ::  Any atom.
+$  null  ~                             ::  Only zero.
+$  aura  @ta                           ::  How an atom is meant.

::  A step of a wing: a name, an axis, or a name with matches to skip.
+$  limb  $@(term $%([%& p=axis] [%| p=@ud q=(unit term)]))

+$  wing  (list limb)                   ::  A path into the subject.

::  $base: A mold that is built in.
+$  base  $@(?(%noun %cell %flag %null %void) [%atom p=aura])

+$  woof  $@(@ [~ p=hoon])              ::  A piece of a string: a byte or an expression.

::  The name of a jet.
+$  chum  ?(lef=term [std=term kel=@] [ven=term pro=term kel=@] [ven=term pro=term ver=@ kel=@])

+$  alas  (list (pair term hoon))       ::  Aliases.

::  The hooks of a jet.
+$  tyre  (list [p=term q=hoon])
::  The segments of a path, some left to be filled in.
+$  tyke  (list (unit hoon))

+$  tome  (pair what (map term hoon))   ::  A chapter of arms.

::  $tiki: What a ? rune tests, and the name to give it.
+$  tiki  $%([%& p=(unit term) q=wing] [%| p=(unit term) q=hoon])
::  $tent: A mold builder.
+$  tent  $%([%| p=wing q=tent r=(list spec)] [%& p=(list wing)])
::  $tope: The shape of a noun.
+$  tope  $@(?(%& %|) (pair tope tope))
::  $hoon: An expression: first the forms that are not runes, then the runes by family.
+$  hoon
  $+  hoon
  $~  [%zpzp ~]
  $^  [p=hoon q=hoon]
  $%  [%$ p=axis]  [%base p=base]  [%bust p=base]  [%dbug p=spot q=hoon]  [%eror p=tape]
      [%fits p=hoon q=wing]  [%hand p=type q=nock]  [%knit p=(list woof)]  [%leaf p=(pair term @)]
      [%limb p=term]  [%lost p=hoon]  [%note p=note q=hoon]  [%rock p=term q=*]  [%sand p=term q=*]
      [%tell p=(list hoon)]  [%tune p=$@(term tune)]  [%wing p=wing]  [%xray p=manx:hoot]
      [%yell p=(list hoon)]
      [%brbc sample=(lest term) body=spec]  [%brcb p=spec q=alas r=(map term tome)]
      [%brcl p=hoon q=hoon]  [%brcn p=(unit term) q=(map term tome)]  [%brdt p=hoon]  [%brhp p=hoon]
      [%brkt p=hoon q=(map term tome)]  [%brpt p=(unit term) q=(map term tome)]
      [%brsg p=spec q=hoon]  [%brtr p=spec q=hoon]  [%brts p=spec q=hoon]  [%brwt p=hoon]
      [%clcb p=hoon q=hoon]  [%clhp p=hoon q=hoon]  [%clkt p=hoon q=hoon r=hoon s=hoon]
      [%clls p=hoon q=hoon r=hoon]  [%clsg p=(list hoon)]  [%cltr p=(list hoon)]
      [%cncb p=wing q=(list (pair wing hoon))]  [%cncl p=hoon q=(list hoon)]  [%cndt p=hoon q=hoon]
      [%cnhp p=hoon q=hoon]  [%cnkt p=hoon q=hoon r=hoon s=hoon]  [%cnls p=hoon q=hoon r=hoon]
      [%cnsg p=wing q=hoon r=(list hoon)]  [%cntr p=wing q=hoon r=(list (pair wing hoon))]
      [%cnts p=wing q=(list (pair wing hoon))]
      [%dtkt p=spec q=hoon]  [%dtls p=hoon]  [%dttr p=hoon q=hoon]  [%dtts p=hoon q=hoon]
      [%dtwt p=hoon]
      [%ktbr p=hoon]  [%ktcl p=spec]  [%ktdt p=hoon q=hoon]  [%kthp p=spec q=hoon]
      [%ktls p=hoon q=hoon]  [%ktpm p=hoon]  [%ktsg p=hoon]  [%kttr p=spec]  [%ktts p=skin q=hoon]
      [%ktwt p=hoon]
      [%mccl p=hoon q=(list hoon)]  [%mcfs p=hoon]  [%mcgl p=spec q=hoon r=hoon s=hoon]
      [%mcmc p=spec q=hoon]  [%mcsg p=hoon q=(list hoon)]  [%mcts p=marl:hoot]
      [%sgbc p=term q=hoon]  [%sgbr p=hoon q=hoon]  [%sgcb p=hoon q=hoon]
      [%sgcn p=chum q=hoon r=tyre s=hoon]  [%sgfs p=chum q=hoon]
      [%sggl p=$@(term [p=term q=hoon]) q=hoon]  [%sggr p=$@(term [p=term q=hoon]) q=hoon]
      [%sgls p=@ q=hoon]  [%sgpm p=@ud q=hoon r=hoon]  [%sgts p=hoon q=hoon]
      [%sgwt p=@ud q=hoon r=hoon s=hoon]  [%sgzp p=hoon q=hoon]
      [%tsbr p=spec q=hoon]  [%tscl p=(list (pair wing hoon)) q=hoon]  [%tscm p=hoon q=hoon]
      [%tsdt p=wing q=hoon r=hoon]  [%tsfs p=skin q=hoon r=hoon]  [%tsgl p=hoon q=hoon]
      [%tsgr p=hoon q=hoon]  [%tshp p=hoon q=hoon]  [%tskt p=skin q=wing r=hoon s=hoon]
      [%tsls p=hoon q=hoon]  [%tsmc p=skin q=hoon r=hoon]  [%tssg p=(list hoon)]
      [%tstr p=(pair term (unit spec)) q=hoon r=hoon]  [%tswt p=wing q=hoon r=hoon s=hoon]
      [%wtbr p=(list hoon)]  [%wtcl p=hoon q=hoon r=hoon]  [%wtdt p=hoon q=hoon r=hoon]
      [%wtgl p=hoon q=hoon]  [%wtgr p=hoon q=hoon]  [%wthp p=wing q=(list (pair spec hoon))]
      [%wthx p=skin q=wing]  [%wtkt p=wing q=hoon r=hoon]
      [%wtls p=wing q=hoon r=(list (pair spec hoon))]  [%wtpm p=(list hoon)]
      [%wtpt p=wing q=hoon r=hoon]  [%wtsg p=wing q=hoon r=hoon]  [%wtts p=spec q=wing]
      [%wtzp p=hoon]
      [%zpcm p=hoon q=hoon]  [%zpgl p=spec q=hoon]  [%zpgr p=hoon]  [%zpmc p=hoon q=hoon]
      [%zppt p=(list wing) q=hoon r=hoon]  [%zpts p=hoon]  [%zpwt p=$@(p=@ [p=@ q=@]) q=hoon]
      [%zpzp ~]
  ==
::  $spec: A mold as it is written.
+$  spec
  $~  [%base %null]
  $%  [%base p=base]  [%dbug p=spot q=spec]  [%gist p=[%help p=help] q=spec]  [%leaf p=term q=@]
      [%like p=wing q=(list wing)]  [%loop p=term]  [%made p=(pair term (list term)) q=spec]
      [%make p=hoon q=(list spec)]  [%name p=term q=spec]  [%over p=wing q=spec]
      [%bcbc p=spec q=(map term spec)]  [%bcbr p=spec q=hoon]  [%bccb p=hoon]
      [%bccl p=[i=spec t=(list spec)]]  [%bccn p=[i=spec t=(list spec)]]
      [%bcdt p=spec q=(map term spec)]  [%bcfs p=spec q=(map term spec)]  [%bcgl p=spec q=spec]
      [%bcgr p=spec q=spec]  [%bchp p=spec q=spec]  [%bckt p=spec q=spec]  [%bcls p=stud q=spec]
      [%bcmc p=hoon]  [%bcpm p=spec q=hoon]  [%bcpt p=spec q=spec]  [%bcsg p=hoon q=spec]
      [%bctc p=spec q=(map term spec)]  [%bcts p=skin q=spec]  [%bcwt p=[i=spec t=(list spec)]]
      [%bczp p=spec q=(map term spec)]
  ==
::  $skin: A pattern.
+$  skin
  $@  =term
  $%  [%base =base]  [%cell =skin =skin]  [%dbug =spot =skin]  [%help =help =skin]
      [%leaf =aura =atom]  [%name =term =skin]  [%over =wing =skin]  [%spec =spec =skin]
      [%wash depth=@ud]
  ==
::  +hoot: XML with expressions still in it.
++  hoot
  |%
  +$  mane  $@(@tas [@tas @tas])        ::  A name, with or without a namespace.
  +$  beer  $@(char [~ p=hoon])         ::  A piece of an attribute.
  +$  mart  (list [n=mane v=(list beer)])  ::  Attributes.
  +$  marx  $~([%$ ~] [n=mane a=mart])  ::  A tag.
  +$  manx  $~([[%$ ~] ~] [g=marx c=marl])  ::  An element.

  ::  $tuna: An element, or an expression to splice in.
  +$  tuna  $~([[%$ ~] ~] $^(manx [?(%tape %manx %marl %call) p=hoon]))

  +$  marl  (list tuna)                 ::  Children.
  +$  mare  (each manx marl)            ::  An element or children.
  +$  maru  (each tuna marl)            ::  A child or children.
  --
::  $link: What a doc comment refers to.
+$  link  $%([%chat p=term] [%cone p=aura q=atom] [%frag p=term] [%funk p=term] [%plan p=term])

+$  cuff  (list link)                   ::  A path of links.
+$  pica  (pair ? cord)                 ::  A line of prose (yes) or code (no).
+$  sect  (list pica)                   ::  A paragraph.

::  A summary and its details.
+$  crib  [summary=cord details=(list sect)]

+$  help  [=cuff =crib]                 ::  A doc comment.
+$  what  (unit (pair cord (list sect)))  ::  A chapter's doc comment, if any.

::  $whit: The doc comments before an expression.
+$  whit  $:(bat=(map cuff (pair cord (list sect))))

+$  whiz  cord                          ::  The doc comment after one.

::  A formula.
+$  nock
  $^  [p=nock q=nock]
  $%  [%1 p=*]  [%2 p=nock q=nock]  [%3 p=nock]  [%4 p=nock]  [%5 p=nock q=nock]
      [%6 p=nock q=nock r=nock]  [%7 p=nock q=nock]  [%8 p=nock q=nock]  [%9 p=@ q=nock]
      [%10 p=[p=@ q=nock] q=nock]  [%11 p=$@(@ [p=@ q=nock]) q=nock]  [%12 p=nock q=nock]
      [%0 p=@]
  ==
::  A set of nouns, and the names of their parts.
+$  type
  $+  type
  $~  %noun
  $@  ?(%noun %void)
  $%  [%atom p=term q=(unit @)]  [%cell p=type q=type]  [%core p=type q=coil]
      [%face p=$@(term tune) q=type]  [%fork p=(set type)]  [%hint p=(pair type note) q=type]
      [%hold p=type q=hoon]
  ==

+$  typo  type                          ::  A type from an older version.
+$  abel  typo                          ::  Another name for that.
+$  vase  [p=type q=*]                  ::  A noun with its type.
+$  vise  [p=typo q=*]                  ::  A vase from an older version.

::  $note: A remark on a type.
+$  note  $%([%help p=help] [%know p=stud] [%made p=term q=(unit (list wing))])
::  $tune: Aliases, and expressions whose names show through.
+$  tune  $~([~ ~] [p=(map term (unit hoon)) q=(list hoon)])

+$  tool  $@(term tune)                 ::  A face.
+$  poly  ?(%wet %dry)                  ::  Whether arms are checked again at each call.
+$  vair  ?(%gold %iron %lead %zinc)    ::  How a core's payload may vary.
+$  vial  ?(%read %rite %both %free)    ::  The access wanted to a payload.
+$  garb  (trel (unit term) poly vair)  ::  A core's name, wetness and variance.

::  All of a core's type but its present payload.
+$  coil  [p=garb q=type r=(pair seminoun (map term tome))]
::  An arm.
+$  foot  $%([%dry p=hoon] [%wet p=hoon])

+$  onyx  (list (pair type foot))       ::  Arms to run, each with its core.

::  $opal: What a wing found: a leg, or arms.
+$  opal  $%([%& p=type] [%| p=axis q=(set [p=type q=foot])])

+$  vein  (list (unit axis))            ::  The steps that a wing took.
+$  palo  (pair vein opal)              ::  Both of those.
+$  port  (each palo (pair type nock))  ::  A resolved wing: a place, or a computed value.
+$  pock  (pair axis nock)              ::  An edit.

::  $block: Something awaited.
+$  block  path
::  $thunk: A way to make part of a noun on demand.
+$  thunk  $-(@ud (unit noun))
::  $stencil: Which parts of a noun are known.
+$  stencil
  $%([%half left=stencil rite=stencil] [%full blocks=(set block)] [%lazy fragment=axis resolve=thunk])
::  A noun known in part.
+$  seminoun  $~([[%full / ~ ~] ~] [mask=stencil data=noun])
::  $result: A partial product, or nothing for a crash.
+$  result  $@(~ seminoun)
::  A whole product, what it waits for, or nothing for a crash.
+$  output  (unit $%([%done p=noun] [%wait p=(list block)]))
::  $tine: An older form of stencil.
+$  tine  $@(~ $%([%& p=tine q=tine] [%| p=(set)]))
::  $tony: A tone with a partial product.
+$  tony  $%([%0 p=tine q=*] [%1 p=(set)] [%2 p=(list [@ta *])])
::  $moan: Profiler samples, by where the runtime was.
+$  moan  [fun=@ud noc=@ud glu=@ud mal=@ud far=@ud coy=@ud euq=@ud]
::  The samples of one function, with its calls out and in.
+$  hump  [mon=moan out=(map path @ud) inn=(map path @ud)]
::  A whole profile.
+$  doss  [mon=moan hit=(map term @ud) cut=(map path hump)]
--
