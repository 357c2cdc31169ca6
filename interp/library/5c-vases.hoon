::  5c. The compiler and the printer, and what they do with vases.
|%
+|  %compiler-backend-and-prettyprinter
::  The compiler, against the subject type sut. Types are checked if vet.
++  ut
  =>  |%
      ++  native-mint  ~/(%native-mint |=([? type type hoon] `[type nock]`~>(%mean.'native-mint' !!)))
      ++  native-play  ~/(%native-play |=([type hoon] `type`~>(%mean.'native-play' !!)))
      ++  native-nest  ~/(%native-nest |=([? type type] `?`~>(%mean.'native-nest' !!)))
      ++  native-miss  ~/(%native-miss |=([type type] `?`~>(%mean.'native-miss' !!)))
      ++  native-fuse  ~/(%native-fuse |=([type type] `type`~>(%mean.'native-fuse' !!)))
      ++  native-crop  ~/(%native-crop |=([type type] `type`~>(%mean.'native-crop' !!)))
      ++  native-fish  ~/(%native-fish |=([type axis] `nock`~>(%mean.'native-fish' !!)))
      ++  native-peek  ~/(%native-peek |=([type vial axis] `type`~>(%mean.'native-peek' !!)))
      ++  native-slab  ~/(%native-slab |=([type vial term] `?`~>(%mean.'native-slab' !!)))
      ++  native-repo  ~/(%native-repo |=(type `type`~>(%mean.'native-repo' !!)))
      ++  native-burp  ~/(%native-burp |=(type `type`~>(%mean.'native-burp' !!)))
      ++  native-wrap  ~/(%native-wrap |=([type vair] `type`~>(%mean.'native-wrap' !!)))
      --
  =+  vet=`?`&
  =+  sut=`type`%noun
  |%
  ::  The type and formula of an expression, whose type must nest in gol.
  ++  mint  |=([gol=type gen=hoon] `[p=type q=nock]`(native-mint vet sut gol gen))
  ::  The type of an expression, unchecked.
  ++  play  |=(gen=hoon `type`(native-play sut gen))
  ::  Whether ref nests in the subject. If tel, it must.
  ++  nest  |=([tel=? ref=type] `?`(native-nest tel sut ref))
  ::  Whether each nests in the other.
  ++  meet  |=(ref=type &((native-nest | sut ref) (native-nest | ref sut)))
  ::  Whether they have no noun in common.
  ++  miss  |=(ref=type `?`(native-miss sut ref))
  ::  The part of the subject that is in ref.
  ++  fuse  |=(ref=type `type`(native-fuse sut ref))
  ::  The part of the subject that is not in ref.
  ++  crop  |=(ref=type `type`(native-crop sut ref))
  ::  The formula that tests whether the noun at an axis has this type.
  ++  fish  |=(axe=axis `nock`(native-fish sut axe))
  ::  The type at an axis.
  ++  peek  |=([way=?(%read %rite %both %free) axe=axis] `type`(native-peek sut way axe))
  ::  The type with its outermost layer opened.
  ++  repo  `type`(native-repo sut)
  ::  The type without any battery that is still being compiled.
  ++  burp  `type`(native-burp sut)
  ::  The type with its cores given a variance.
  ++  wrap  |=(yoz=?(%lead %iron %zinc) `type`(native-wrap sut yoz))
  ::  The type, printed.
  ++  duck  `tank`~(duck us sut)
  ::  The type, printed when the trap is run.
  ++  dune  |.(duck)
  ::  ref, once the subject is known to nest in it.
  ++  clip  |=(ref=type ?:(|(!vet (native-nest & ref sut)) ref !!))
  ::  Yes if either nests in the other, and otherwise a nest-fail.
  ++  mite  |=(ref=type ?:((nest | ref) & (native-nest & ref sut)))
  ::  The subject with a name that stands for an expression, as under =*.
  ++  buss  |=([cog=term gen=hoon] (play %tune [[cog `gen] ~ ~] ~))
  ::  The type of a wing with changes.
  ++  epla  |=([hyp=wing rig=(list (pair wing hoon))] (play %cnts hyp rig))
  ::  The type and formula of a wing with changes.
  ++  emin  |=([gol=type hyp=wing rig=(list (pair wing hoon))] `(pair type nock)`(mint gol %cnts hyp rig))
  ::  Whether the type has no values.
  ++  moot
    =|  open=(list type)
    |-  ^-  ?
    ?@  sut  =(%void sut)
    ?+  -.sut  $(sut repo)
      %atom  |
      %cell  |($(sut p.sut) $(sut q.sut))
      %fork  (~(all in p.sut) |=(member=type ^$(sut member)))
      %hold  |((lien open |=(met=type =(met sut))) $(open [sut open], sut repo))
    ==
  ::  A line that tells the type from others: its kind, then the mugs of its parts.
  ++  sink
    ^-  cord
    ?@  sut  sut
    =/  hash  |=(part=* `@`(scot %p (mug part)))
    =/  words=(list @)
      ?+  -.sut  ~[(hash +<.sut) (hash +>.sut)]
        %atom  ~[p.sut (fall q.sut '~')]
        %face  ~[?@(p.sut p.sut (hash p.sut)) (hash q.sut)]
        %fork  ~[(hash p.sut)]
        %core  ~[(hash p.sut) (fall p.p.q.sut '~') q.p.q.sut r.p.q.sut (hash q.q.sut) (hash p.r.q.sut)]
      ==
    (rap 3 (join ' ' `(list @)`[-.sut words]))
  ::  The type, printed after a label, as in a nest-fail.
  ++  dunk  |=(paz=term `tank`[%palm ["." "-" ~ ~] leaf+(mesc (trip paz)) duck ~])
  --
::  +us: The printer, for the type sut. It is told the type of types, so that it can print them as such.
++  us
  =>  |%
      ++  native-sell  ~/(%native-sell |=([type type *] `tank`~>(%mean.'native-sell' !!)))
      ++  native-skol  ~/(%native-skol |=([type type] `tank`~>(%mean.'native-skol' !!)))
      ++  type-of-types  -:!>(*type)
      ::  A type as the printer sees it, with the parts that recur numbered.
      +$  cape  [p=(map @ud wine) q=wine]
      +$  wine
        $@  ?(%noun %path %type %void %wall %wool %yarn)
        $%  [%mato p=term]  [%core p=(list @ta) q=wine]  [%face p=term q=wine]  [%list p=term q=wine]
            [%pear p=term q=@]  [%bcwt p=(list wine)]  [%plot p=(list wine)]  [%stop p=@ud]
            [%tree p=term q=wine]  [%unit p=term q=wine]  [%name p=stud q=wine]
        ==
      --
  |_  sut=type
  ::  A value of the type, printed.
  ++  deal  |=(lum=* (native-sell type-of-types sut lum))
  ::  The type itself, printed.
  ++  duck  (native-skol type-of-types sut)
  --
::  +sell: A value, printed as a tank.
++  sell  |=(vax=vase `tank`~>(%mean.'%sell' (~(deal us p.vax) q.vax)))
::  +text: A value, printed as a tape.
++  text  |=(vax=vase `tape`ram:~(. re (sell vax)))
::  +skol: A type, printed as a tank.
++  skol  |=(typ=type `tank`~(duck us typ))
::  +seem: An old type as a present one.
++  seem  |=(toy=typo ^-(type toy))
::  +seer: An old vase as a present one.
++  seer  |=(vix=vise ^-(vase vix))
::  +slim: The same.
++  slim  |=(old=vise ^-(vase old))
::  +cain: What the runes ~& and ~| and the form >a< call.
++  cain  sell
::  +noah: What the form <a> calls.
++  noah  text
::  +onan: What the rune !> calls.
++  onan  seer
::  +levi: What the rune !< calls: b must nest in a.
++  levi  |=([a=type b=type] (nest:~(. ut a) & b))
::  Compiles an expression against a vase, and runs it.
++  slap
  |=  [vax=vase gen=hoon]
  ^-  vase
  =/  [product=type formula=nock]  (~(mint ut p.vax) %noun gen)
  [product .*(q.vax formula)]
::  The same; the compiler keeps its own caches.
++  slub  |=([vax=vase gen=hoon] `vase`(slap vax gen))
::  +swat: Like slap, but running is put off, and done at most once.
++  swat
  |=  [tap=(trap vase) gen=hoon]
  ^-  (trap vase)
  =/  [product=type formula=nock]  (~(mint ut p:$:tap) %noun gen)
  |.(~+([product .*(q:$:tap formula)]))
::  +slam: Calls a gate, checking its sample.
++  slam
  |=  [gat=vase sam=vase]
  ^-  vase
  =/  compiled  (~(mint ut %cell p.gat p.sam) %noun [%cnsg ~[%$] [%$ 2] ~[[%$ 3]]])
  [p.compiled (slum q.gat q.sam)]
::  +slit: The type that slam would give.
++  slit
  |=  [gat=type sam=type]
  ?>  (levi (~(peek ut gat) %free 6) sam)
  (~(play ut %cell gat sam) [%cnsg ~[%$] [%$ 2] ~[[%$ 3]]])
::  +slym: Calls a gate on a noun, without checking it.
++  slym  |=([gat=vase sam=*] `vase`(slap [p.gat -.q.gat sam +>.q.gat] %limb %$))
::  +slop: The cell of two vases.
++  slop  |=([hed=vase tal=vase] `vase`[[%cell p.hed p.tal] q.hed q.tal])
::  +slot: The part of a vase at an axis, which must be there.
++  slot  |=([axe=@ vax=vase] `vase`[(peek:~(. ut p.vax) %free axe) .*(q.vax 0^axe)])
::  +slew: The part of a vase at an axis, if it is there.
++  slew
  |=  [axe=@ vax=vase]
  ^-  (unit vase)
  ?<  &(=(0 axe) ?=(^ q.vax))
  ?:(=(~ (mack q.vax [0 axe])) ~ `(slot axe vax))
::  +sped: Narrows a vase's type by whether its value is an atom, a tagged cell or another cell.
++  sped
  |=  vax=vase
  ^-  vase
  ?.  ?=([@ *] q.vax)  [(~(fuse ut p.vax) ?@(q.vax [%atom %$ ~] [%cell %noun %noun])) q.vax]
  [typ=(~(play ut p.vax) [%wtgr [%wtts [%leaf %tas -.q.vax] ~[[%& 2]]] %$ 1]) q.vax]
::  +slab: Whether a name can be reached in a type, for the given kind of access.
++  slab  |=([way=?(%read %rite %both) cog=@tas typ=type] (native-slab:ut typ way cog))
::  +sloe: The arms of a core, but not those of its context.
++  sloe
  |=  typ=type
  ^-  (list term)
  ?:  ?=(?([%hold *] [%hint *]) typ)  $(typ ~(repo ut typ))
  ?.  ?=([%core *] typ)  ~
  %+  reel  ~(val by q.r.q.typ)
  |=([chapter=tome later=(list term)] (weld (turn ~(tap by q.chapter) |=([arm=term *] arm)) later))
::  +slob: Whether a core has an arm.
++  slob
  |=  [cog=@tas typ=type]
  ^-  ?
  ?:  ?=(?([%hold *] [%hint *]) typ)  $(typ ~(repo ut typ))
  &(?=([%core *] typ) (~(any by q.r.q.typ) |=(chapter=tome (~(has by q.chapter) cog))))
::  +slog: Prints each tank with priority pri, and gives the identity gate.
++  slog
  =|  pri=@
  |=  a=tang
  ^+  same
  ?^(a ~>(%slog.[pri i.a] $(a t.a)) same)
::  +mean: Crashes with a trace.
++  mean
  |=  a=tang
  ^+  !!
  ?^(a ~_(i.a $(a t.a)) !!)
::  Runs a trap virtually, and passes on its crash.
++  road
  |*  =(trap *)
  ^+  $:trap
  =/  outcome  (mule trap)
  ?:(?=(%& -.outcome) p.outcome (mean p.outcome))
--
