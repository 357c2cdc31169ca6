::  4o. The nouns that stand for syntax, types and Nock. They are a format shared with every
::  other Hoon compiler, so their tags and faces are fixed. The members of a union, and the
::  parts of those members, are tried by the printer in the order of their doc comments, which are
::  numbered to give that of Hoon 136.
|%
+|  %molds-and-mold-builders
+$  atom  @                             ::  12. Any atom.
+$  null  ~                             ::  13. Only zero.
+$  aura  @ta                           ::  04. How an atom is meant.

::  A step of a wing: a name, an axis, or a name with matches to skip.
+$  limb
  $@  term  ::  3. A name.
  $%  [%& p=axis]               ::  1. An axis.
      [%| p=@ud q=(unit term)]  ::  2. A later match.
  ==

+$  wing  (list limb)                   ::  21. A path into the subject.

::  $base: A mold that is built in.
+$  base
  $@  $?  %cell  ::  1. A cell.
          %noun  ::  2. Anything.
          %flag  ::  5. Yes or no.
          %null  ::  6. Zero.
          %void  ::  4. Nothing.
      ==
  [%atom p=aura]  ::  3. An atom.

+$  woof  $@(@ [~ p=hoon])              ::  23. A piece of a string: a byte or an expression.

::  The name of a jet.
+$  chum
  $?  lef=term                         ::  2. A name alone.
      [std=term kel=@]                 ::  3. A standard.
      [ven=term pro=term kel=@]        ::  4. A product.
      [ven=term pro=term ver=@ kel=@]  ::  1. A version of one.
  ==

+$  alas  (list (pair term hoon))       ::  02. Aliases.

::  The hooks of a jet.
+$  tyre  (list [p=term q=hoon])
::  The segments of a path, some left to be filled in.
+$  tyke  (list (unit hoon))

+$  tome  (pair what (map term hoon))   ::  08. A chapter of arms.

::  $tiki: What a ? rune tests, and the name to give it.
+$  tiki
  $%  [%& p=(unit term) q=wing]  ::  2. A wing.
      [%| p=(unit term) q=hoon]  ::  1. An expression.
  ==
::  $tent: A mold builder.
+$  tent
  $%  [%| p=wing q=tent r=(list spec)]  ::  2. An arm of a door.
      [%& p=(list wing)]                ::  1. A name.
  ==
::  $tope: The shape of a noun.
+$  tope
  $@  $?  %&  ::  3. Any noun.
          %|  ::  1. An atom.
      ==
  (pair tope tope)  ::  2. A cell.
::  $hoon: An expression.
+$  hoon
  $+  hoon
  $~  [%zpzp ~]
  $^  [p=hoon q=hoon]
  $%  [%zpzp ~]                                        ::  001. The rune !!
      [%zpcm p=hoon q=hoon]                            ::  002. The rune !,
      [%zpmc p=hoon q=hoon]                            ::  003. The rune !;
      [%zpgl p=spec q=hoon]                            ::  004. The rune !<
      [%zpts p=hoon]                                   ::  005. The rune !=
      [%zpgr p=hoon]                                   ::  006. The rune !>
      [%zpwt p=$@(p=@ [p=@ q=@]) q=hoon]               ::  007. The rune !?
      [%zppt p=(list wing) q=hoon r=hoon]              ::  008. The rune !@
      [%cntr p=wing q=hoon r=(list (pair wing hoon))]  ::  009. The rune %*
      [%cnls p=hoon q=hoon r=hoon]                     ::  010. The rune %+
      [%cnhp p=hoon q=hoon]                            ::  011. The rune %-
      [%cndt p=hoon q=hoon]                            ::  012. The rune %.
      [%cncl p=hoon q=(list hoon)]                     ::  013. The rune %:
      [%cnts p=wing q=(list (pair wing hoon))]         ::  014. The rune %=
      [%cnkt p=hoon q=hoon r=hoon s=hoon]              ::  015. The rune %^
      [%cncb p=wing q=(list (pair wing hoon))]         ::  016. The rune %_
      [%cnsg p=wing q=hoon r=(list hoon)]              ::  017. The rune %~
      [%dttr p=hoon q=hoon]                            ::  018. The rune .*
      [%dtls p=hoon]                                   ::  019. The rune .+
      [%dtts p=hoon q=hoon]                            ::  020. The rune .=
      [%dtwt p=hoon]                                   ::  021. The rune .?
      [%dtkt p=spec q=hoon]                            ::  022. The rune .^
      [%cltr p=(list hoon)]                            ::  023. The rune :*
      [%clls p=hoon q=hoon r=hoon]                     ::  024. The rune :+
      [%clhp p=hoon q=hoon]                            ::  025. The rune :-
      [%clkt p=hoon q=hoon r=hoon s=hoon]              ::  026. The rune :^
      [%clcb p=hoon q=hoon]                            ::  027. The rune :_
      [%clsg p=(list hoon)]                            ::  028. The rune :~
      [%mcfs p=hoon]                                   ::  029. The rune ;/
      [%mccl p=hoon q=(list hoon)]                     ::  030. The rune ;:
      [%mcmc p=spec q=hoon]                            ::  031. The rune ;;
      [%mcgl p=spec q=hoon r=hoon s=hoon]              ::  032. The rune ;<
      [%mcts p=marl:hoot]                              ::  033. The rune ;=
      [%xray p=manx:hoot]                              ::  034. XML.
      [%mcsg p=hoon q=(list hoon)]                     ::  035. The rune ;~
      [%tstr p=(pair term (unit spec)) q=hoon r=hoon]  ::  036. The rune =*
      [%tsls p=hoon q=hoon]                            ::  037. The rune =+
      [%tscm p=hoon q=hoon]                            ::  038. The rune =,
      [%tshp p=hoon q=hoon]                            ::  039. The rune =-
      [%tsdt p=wing q=hoon r=hoon]                     ::  040. The rune =.
      [%tsfs p=skin q=hoon r=hoon]                     ::  041. The rune =/
      [%tscl p=(list (pair wing hoon)) q=hoon]         ::  042. The rune =:
      [%tsmc p=skin q=hoon r=hoon]                     ::  043. The rune =;
      [%tsgl p=hoon q=hoon]                            ::  044. The rune =<
      [%tsgr p=hoon q=hoon]                            ::  045. The rune =>
      [%tswt p=wing q=hoon r=hoon s=hoon]              ::  046. The rune =?
      [%tskt p=skin q=wing r=hoon s=hoon]              ::  047. The rune =^
      [%tsbr p=spec q=hoon]                            ::  048. The rune =|
      [%tssg p=(list hoon)]                            ::  049. The rune =~
      [%wtzp p=hoon]                                   ::  050. The rune ?!
      [%wthx p=skin q=wing]                            ::  051. The rune ?#
      [%wtpm p=(list hoon)]                            ::  052. The rune ?&
      [%wtls p=wing q=hoon r=(list (pair spec hoon))]  ::  053. The rune ?+
      [%wthp p=wing q=(list (pair spec hoon))]         ::  054. The rune ?-
      [%wtdt p=hoon q=hoon r=hoon]                     ::  055. The rune ?.
      [%wtcl p=hoon q=hoon r=hoon]                     ::  056. The rune ?:
      [%wtgl p=hoon q=hoon]                            ::  057. The rune ?<
      [%wtts p=spec q=wing]                            ::  058. The rune ?=
      [%wtgr p=hoon q=hoon]                            ::  059. The rune ?>
      [%wtpt p=wing q=hoon r=hoon]                     ::  060. The rune ?@
      [%wtkt p=wing q=hoon r=hoon]                     ::  061. The rune ?^
      [%wtbr p=(list hoon)]                            ::  062. The rune ?|
      [%wtsg p=wing q=hoon r=hoon]                     ::  063. The rune ?~
      [%ktpm p=hoon]                                   ::  064. The rune ^&
      [%kttr p=spec]                                   ::  065. The rune ^*
      [%ktls p=hoon q=hoon]                            ::  066. The rune ^+
      [%kthp p=spec q=hoon]                            ::  067. The rune ^-
      [%ktdt p=hoon q=hoon]                            ::  068. The rune ^.
      [%ktcl p=spec]                                   ::  069. The rune ^:
      [%ktts p=skin q=hoon]                            ::  070. The rune ^=
      [%ktwt p=hoon]                                   ::  071. The rune ^?
      [%ktbr p=hoon]                                   ::  072. The rune ^|
      [%ktsg p=hoon]                                   ::  073. The rune ^~
      [%note p=note q=hoon]                            ::  074. A note.
      [%knit p=(list woof)]                            ::  075. A string.
      [%eror p=tape]                                   ::  076. A fault found in parsing.
      [%base p=base]                                   ::  077. A base mold.
      [%bust p=base]                                   ::  078. A base mold's default.
      [%dbug p=spot q=hoon]                            ::  079. A source spot.
      [%rock p=term q=*]                               ::  080. A constant.
      [%tune p=$@(term tune)]                          ::  081. A face.
      [%lost p=hoon]                                   ::  082. A branch that must be dead.
      [%hand p=type q=nock]                            ::  083. Compiled code.
      [%yell p=(list hoon)]                            ::  084. Values as a tank.
      [%tell p=(list hoon)]                            ::  085. Values as a tape.
      [%$ p=axis]                                      ::  086. An axis.
      [%leaf p=(pair term @)]                          ::  087. A constant mold.
      [%limb p=term]                                   ::  088. A name.
      [%wing p=wing]                                   ::  089. A wing.
      [%fits p=hoon q=wing]                            ::  090. A test by example.
      [%sand p=term q=*]                               ::  091. A literal.
      [%brbc sample=(lest term) body=spec]             ::  092. The rune |$
      [%brcn p=(unit term) q=(map term tome)]          ::  093. The rune |%
      [%brtr p=spec q=hoon]                            ::  094. The rune |*
      [%brhp p=hoon]                                   ::  095. The rune |-
      [%brdt p=hoon]                                   ::  096. The rune |.
      [%brcl p=hoon q=hoon]                            ::  097. The rune |:
      [%brts p=spec q=hoon]                            ::  098. The rune |=
      [%brwt p=hoon]                                   ::  099. The rune |?
      [%brpt p=(unit term) q=(map term tome)]          ::  100. The rune |@
      [%brkt p=hoon q=(map term tome)]                 ::  101. The rune |^
      [%brcb p=spec q=alas r=(map term tome)]          ::  102. The rune |_
      [%brsg p=spec q=hoon]                            ::  103. The rune |~
      [%sgzp p=hoon q=hoon]                            ::  104. The rune ~!
      [%sgbc p=term q=hoon]                            ::  105. The rune ~$
      [%sgcn p=chum q=hoon r=tyre s=hoon]              ::  106. The rune ~%
      [%sgpm p=@ud q=hoon r=hoon]                      ::  107. The rune ~&
      [%sgls p=@ q=hoon]                               ::  108. The rune ~+
      [%sgfs p=chum q=hoon]                            ::  109. The rune ~/
      [%sggl p=$@(term [p=term q=hoon]) q=hoon]        ::  110. The rune ~<
      [%sgts p=hoon q=hoon]                            ::  111. The rune ~=
      [%sggr p=$@(term [p=term q=hoon]) q=hoon]        ::  112. The rune ~>
      [%sgwt p=@ud q=hoon r=hoon s=hoon]               ::  113. The rune ~?
      [%sgcb p=hoon q=hoon]                            ::  114. The rune ~_
      [%sgbr p=hoon q=hoon]                            ::  115. The rune ~|
  ==
::  $spec: A mold as it is written.
+$  spec
  $~  [%base %null]
  $%  [%bczp p=spec q=(map term spec)]          ::  01. The rune $!
      [%bcbc p=spec q=(map term spec)]          ::  02. The rune $$
      [%bccn p=[i=spec t=(list spec)]]          ::  03. The rune $%
      [%bcpm p=spec q=hoon]                     ::  04. The rune $&
      [%bcls p=stud q=spec]                     ::  05. The rune $+
      [%bchp p=spec q=spec]                     ::  06. The rune $-
      [%bcdt p=spec q=(map term spec)]          ::  07. The rune $.
      [%bcfs p=spec q=(map term spec)]          ::  08. The rune $/
      [%bccl p=[i=spec t=(list spec)]]          ::  09. The rune $:
      [%bcmc p=hoon]                            ::  10. The rune $;
      [%bcgl p=spec q=spec]                     ::  11. The rune $<
      [%bcts p=skin q=spec]                     ::  12. The rune $=
      [%bcgr p=spec q=spec]                     ::  13. The rune $>
      [%bcwt p=[i=spec t=(list spec)]]          ::  14. The rune $?
      [%bcpt p=spec q=spec]                     ::  15. The rune $@
      [%bckt p=spec q=spec]                     ::  16. The rune $^
      [%bccb p=hoon]                            ::  17. The rune $_
      [%bctc p=spec q=(map term spec)]          ::  18. The rune $`
      [%bcbr p=spec q=hoon]                     ::  19. The rune $|
      [%bcsg p=hoon q=spec]                     ::  20. The rune $~
      [%name p=term q=spec]                     ::  21. A name.
      [%made p=(pair term (list term)) q=spec]  ::  22. A name and its parameters.
      [%base p=base]                            ::  23. A base mold.
      [%make p=hoon q=(list spec)]              ::  24. A builder's call.
      [%leaf p=term q=@]                        ::  25. A constant mold.
      [%gist p=[%help p=help] q=spec]           ::  26. A doc comment.
      [%loop p=term]                            ::  27. A recursion point.
      [%like p=wing q=(list wing)]              ::  28. A mold by name.
      [%over p=wing q=spec]                     ::  29. Within a wing.
      [%dbug p=spot q=spec]                     ::  30. A source spot.
  ==
::  $skin: A pattern.
+$  skin
  $@  =term  ::  06. A face alone.
  $%  [%name =term =skin]  ::  01. A name.
      [%leaf =aura =atom]  ::  02. A constant mold.
      [%base =base]        ::  03. A base mold.
      [%spec =spec =skin]  ::  04. A cast.
      [%help =help =skin]  ::  05. A doc comment.
      [%cell =skin =skin]  ::  07. A cell.
      [%over =wing =skin]  ::  08. Within a wing.
      [%wash depth=@ud]    ::  09. Faces taken off.
      [%dbug =spot =skin]  ::  10. A source spot.
  ==
::  +hoot: XML with expressions still in it.
++  hoot
  |%
  +$  mane  $@(@tas [@tas @tas])        ::  1. A name, with or without a namespace.
  +$  beer  $@(char [~ p=hoon])         ::  8. A piece of an attribute.
  +$  mart  (list [n=mane v=(list beer)])  ::  2. Attributes.
  +$  marx  $~([%$ ~] [n=mane a=mart])  ::  5. A tag.
  +$  manx  $~([[%$ ~] ~] [g=marx c=marl])  ::  3. An element.

  ::  $tuna: An element, or an expression to splice in.
  +$  tuna  $~([[%$ ~] ~] $^(manx [?(%tape %manx %marl %call) p=hoon]))

  +$  marl  (list tuna)                 ::  4. Children.
  +$  mare  (each manx marl)            ::  7. An element or children.
  +$  maru  (each tuna marl)            ::  6. A child or children.
  --
::  $link: What a doc comment refers to.
+$  link
  $%  [%chat p=term]         ::  5. A chapter.
      [%frag p=term]         ::  4. A face.
      [%funk p=term]         ::  3. An arm.
      [%cone p=aura q=atom]  ::  2. A constant.
      [%plan p=term]         ::  1. A mold.
  ==

+$  cuff  (list link)                   ::  18. A path of links.
+$  pica  (pair ? cord)                 ::  01. A line of prose (yes) or code (no).
+$  sect  (list pica)                   ::  17. A paragraph.

::  A summary and its details.
+$  crib  [summary=cord details=(list sect)]

+$  help  [=cuff =crib]                 ::  09. A doc comment.
+$  what  (unit (pair cord (list sect)))  ::  10. A chapter's doc comment, if any.

::  $whit: The doc comments before an expression.
+$  whit
  $:  bat=(map cuff (pair cord (list sect)))  ::  By what they refer to.
  ==

+$  whiz  cord                          ::  20. The doc comment after one.

::  A formula.
+$  nock
  $^  [p=nock q=nock]  ::  00. A cell.
  $%  [%7 p=nock q=nock]                 ::  13. Chain.
      [%9 p=@ q=nock]                    ::  12. Call.
      [%8 p=nock q=nock]                 ::  11. Push.
      [%4 p=nock]                        ::  10. Add one.
      [%6 p=nock q=nock r=nock]          ::  09. Branch.
      [%11 p=$@(@ [p=@ q=nock]) q=nock]  ::  08. Hint.
      [%12 p=nock q=nock]                ::  07. Scry.
      [%5 p=nock q=nock]                 ::  06. Are equal.
      [%10 p=[p=@ q=nock] q=nock]        ::  05. Edit.
      [%1 p=*]                           ::  04. Constant.
      [%2 p=nock q=nock]                 ::  03. Evaluate.
      [%3 p=nock]                        ::  02. Is a cell.
      [%0 p=@]                           ::  01. Fetch.
  ==
::  A set of nouns, and the names of their parts.
+$  type
  $+  type
  $~  %noun
  $@  $?  %noun  ::  2. Every noun.
          %void  ::  6. None.
      ==
  $%  [%atom p=term q=(unit @)]          ::  3. Atoms of an aura, or just one.
      [%cell p=type q=type]              ::  8. Cells.
      [%core p=type q=coil]              ::  7. Cores.
      [%face p=$@(term tune) q=type]     ::  5. A type under a name.
      [%fork p=(set type)]               ::  9. Any of several.
      [%hint p=(pair type note) q=type]  ::  1. A type with a note.
      [%hold p=type q=hoon]              ::  4. A product not yet inferred.
  ==

+$  typo  type                          ::  14. A type from an older version.
+$  abel  typo                          ::  16. Another name for that.
+$  vase  [p=type q=*]                  ::  26. A noun with its type.
+$  vise  [p=typo q=*]                  ::  15. A vase from an older version.

::  $note: A remark on a type.
+$  note
  $%  [%help p=help]                       ::  1. A doc comment.
      [%know p=stud]                       ::  2. A standard's name.
      [%made p=term q=(unit (list wing))]  ::  3. What built it.
  ==
::  $tune: Aliases, and expressions whose names show through.
+$  tune
  $~  [~ ~]
  $:  p=(map term (unit hoon))  ::  1. Under =*.
      q=(list hoon)             ::  2. Under =,.
  ==

+$  tool  $@(term tune)                 ::  25. A face.
+$  poly  ?(%wet %dry)                  ::  19. Whether arms are checked again at each call.
+$  vair  ?(%gold %iron %lead %zinc)    ::  11. How a core's payload may vary.
+$  vial  ?(%read %rite %both %free)    ::  06. The access wanted to a payload.
+$  garb  (trel (unit term) poly vair)  ::  07. A core's name, wetness and variance.

::  All of a core's type but its present payload.
+$  coil
  $:  p=garb                             ::  3. Its kind.
      q=type                             ::  2. The payload that it was made with.
      r=(pair seminoun (map term tome))  ::  1. Its battery, as Nock and as source.
  ==
::  An arm.
+$  foot
  $%  [%dry p=hoon]  ::  1. Checked once.
      [%wet p=hoon]  ::  2. Checked at each call.
  ==

+$  onyx  (list (pair type foot))       ::  03. Arms to run, each with its core.

::  $opal: What a wing found: a leg, or arms.
+$  opal
  $%  [%& p=type]                          ::  2. A leg.
      [%| p=axis q=(set [p=type q=foot])]  ::  1. Arms.
  ==

+$  vein  (list (unit axis))            ::  22. The steps that a wing took.
+$  palo  (pair vein opal)              ::  27. Both of those.
+$  port  (each palo (pair type nock))  ::  24. A resolved wing: a place, or a computed value.
+$  pock  (pair axis nock)              ::  05. An edit.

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
+$  tine
  $@  ~  ::  3. All known.
  $%  [%& p=tine q=tine]  ::  2. A cell.
      [%| p=(set)]        ::  1. All unknown.
  ==
::  $tony: A tone with a partial product.
+$  tony
  $%  [%0 p=tine q=*]        ::  3. Done.
      [%1 p=(set)]           ::  1. Blocked.
      [%2 p=(list [@ta *])]  ::  2. Crashed.
  ==
::  $moan: Profiler samples, by where the runtime was.
+$  moan
  $:  fun=@ud  ::  1. In a jet.
      noc=@ud  ::  7. In Nock.
      glu=@ud  ::  6. Between the two.
      mal=@ud  ::  2. Allocating.
      far=@ud  ::  5. Fetching an axis.
      coy=@ud  ::  3. Copying.
      euq=@ud  ::  4. Comparing.
  ==
::  The samples of one function, with its calls out and in.
+$  hump
  $:  mon=moan            ::  3. Its own samples.
      out=(map path @ud)  ::  2. Outward.
      inn=(map path @ud)  ::  1. Inward.
  ==
::  A whole profile.
+$  doss
  $:  mon=moan             ::  3. All samples.
      hit=(map term @ud)   ::  2. By label.
      cut=(map path hump)  ::  1. By function.
  ==
--
