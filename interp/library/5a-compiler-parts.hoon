::  5a. Building types and formulas, and running Nock on a subject known only in part.
|%
+|  %new-partial-nock-interpreter
::  The partial interpreter that folds constants.
++  musk
  |%
  ::  Runs a formula and simplifies the result.
  ++  apex  |=([bus=seminoun fol=noun] `output`(abet (araw bus fol)))
  ::  The whole product, or everything that it waits for.
  ++  abet
    |=  noy=result
    ^-  output
    ?~  noy  ~
    =/  awaited  ~(tap in (squash mask.noy))
    `?:(=(~ awaited) [%done data.noy] [%wait awaited])
  ::  Runs a formula.
  ++  araw
    |=  [bus=seminoun fol=noun]
    ^-  result
    =/  known  |=(value=* `result`[[%full ~] value])
    =/  whole  |=([part=* next=$-(* result)] (require (araw bus part) next))
    =/  then
      |=  [part=* next=$-(seminoun result)]
      =/  done  (araw bus part)
      `result`?~(done ~ (next done))
    ?+  fol  ~
      [^ *]     (then -.fol |=(left=seminoun (then +.fol |=(right=seminoun (combine left right)))))
      [%0 @]    ?:(=(0 +.fol) ~ (fragment +.fol bus))
      [%1 *]    (known +.fol)
      [%2 ^]    (whole +>.fol |=(code=* (then +<.fol |=(on=seminoun (araw on code)))))
      [%3 *]    (whole +.fol |=(value=* (known .?(value))))
      [%4 *]    (whole +.fol |=(value=* ?@(value (known +(value)) ~)))
      [%5 ^]    (whole +<.fol |=(left=* (whole +>.fol |=(right=* (known =(left right))))))
      [%6 * ^]  (whole +<.fol |=(test=* ?+(test ~ %0 (araw bus +>-.fol), %1 (araw bus +>+.fol))))
      [%7 ^]    (then +<.fol |=(on=seminoun (araw on +>.fol)))
      [%8 ^]    (then +<.fol |=(pushed=seminoun (araw (combine pushed bus) +>.fol)))
      [%11 @ *]  (araw bus +>.fol)
      [%11 ^ *]  (then +<+.fol |=(* (araw bus +>.fol)))
    ::
        [%9 @ *]
      %+  then  +>.fol
      |=  core=seminoun
      ?:  =([%full ~] mask.core)  (biff (mack data.core [9 +<.fol 0 1]) known)
      (require (fragment +<.fol core) |=(arm=* (araw core arm)))
    ::
        [%10 [@ *] *]
      (then +>.fol |=(big=seminoun (then +<+.fol |=(part=seminoun (mutate +<-.fol part big)))))
    ==
  ::  A cell. Halves that are both known, or both wholly unknown, get one stencil.
  ++  combine
    |=  [hed=seminoun tal=seminoun]
    ^-  seminoun
    ?:  &(?=([%full ~] mask.hed) ?=([%full ~] mask.tal))  [[%full ~] data.hed data.tal]
    ?:  &(?=([%full ^] mask.hed) ?=([%full ^] mask.tal))
      [[%full (~(uni in (squash mask.hed)) (squash mask.tal))] ~]
    [[%half mask.hed mask.tal] data.hed data.tal]
  ::  Forces whatever is lazy.
  ++  complete
    |=  bus=seminoun
    ^-  seminoun
    ?:  ?=(%full -.mask.bus)  bus
    ?:  ?=(%half -.mask.bus)
      (combine $(bus [left.mask.bus -.data.bus]) $(bus [rite.mask.bus +.data.bus]))
    =/  forced=(unit)  ?:(=(1 fragment.mask.bus) ~ (resolve.mask.bus fragment.mask.bus))
    ?~(forced [[%full / ~ ~] ~] [[%full ~] u.forced])
  ::  The part at an axis.
  ++  fragment
    |=  [axe=axis bus=seminoun]
    ^-  result
    ?:  =(1 axe)  bus
    =/  leftward  =(2 (cap axe))
    ?:  ?=(%lazy -.mask.bus)  [mask.bus(fragment (peg fragment.mask.bus axe)) data.bus]
    ?:  ?=(%half -.mask.bus)
      $(axe (mas axe), bus ?:(leftward [left.mask.bus -.data.bus] [rite.mask.bus +.data.bus]))
    ?.  =(~ blocks.mask.bus)  bus
    ?@(data.bus ~ $(axe (mas axe), bus [mask.bus ?:(leftward -.data.bus +.data.bus)]))
  ::  Replaces the part at an axis.
  ++  mutate
    |=  [axe=@ lit=seminoun big=seminoun]
    ^-  result
    ?:  (lte axe 1)  ?:(=(0 axe) ~ lit)
    =/  [left=result right=result]  [(fragment 2 big) (fragment 3 big)]
    ?:  |(?=(~ left) ?=(~ right))  ~
    =/  leftward  =(2 (cap axe))
    =/  changed  $(axe (mas axe), big ?:(leftward left right))
    ?~(changed ~ ?:(leftward (combine changed right) (combine left changed)))
  ::  Goes on with a result if all of it is known, and otherwise waits for the rest.
  ++  require
    |=  [noy=result yen=$-(* result)]
    ^-  result
    ?~  noy  ~
    =/  forced  (complete noy)
    ?:(=([%full ~] mask.forced) (yen data.forced) [[%full (squash mask.forced)] ~])
  ::  Everything that a stencil waits for.
  ++  squash
    |=  tyn=stencil
    ^-  (set block)
    ?:  ?=(%half -.tyn)  (~(uni in $(tyn left.tyn)) $(tyn rite.tyn))
    ?:(?=(%full -.tyn) blocks.tyn $(tyn mask:(complete tyn ~)))
  --
+|  %compiler-utilities
::  +bool: The type of a flag.
++  bool  `type`(fork ~[[%atom %f `0] [%atom %f `1]])
::  +cell: A cell type. Like the next three, it is void if what it holds is.
++  cell  |=([hed=type tal=type] `type`?:(|(=(%void hed) =(%void tal)) %void [%cell hed tal]))
::  +core: A core type.
++  core  |=([pac=type con=coil] `type`?.(=(%void pac) [%core pac con] %void))
::  +face: A type with a face.
++  face  |=([giz=$@(term tune) der=type] `type`?.(=(%void der) [%face giz der] %void))
::  A type with a note, which %noun does not take either.
++  hint  |=([p=(pair type note) q=type] `type`?@(q q [%hint p q]))
::  +fork: A union, flattened and without void.
++  fork
  |=  yed=(list type)
  ^-  type
  =/  options
    %+  roll  yed
    |=  [option=type gathered=(set type)]
    ?+  option  (~(put in gathered) option)
      %void      gathered
      [%fork *]  (~(uni in gathered) p.option)
    ==
  ?~(options %void ?:(=([~ ~] +.options) n.options [%fork options]))
::  +fitz: Whether an atom of aura wix fits where yaz is wanted: one name starts the other, and the
::  width is no greater.
++  fitz
  ~/  %fitz
  |=  [yaz=term wix=term]
  =/  split
    |=  name=@
    ^-  [letters=@ width=@]
    =/  final  (end 3 (swp 3 name))
    ?:  |((lth final 'A') (gth final 'Z'))  [name 0]
    [(end [3 (dec (met 3 name))] name) +((sub final 'A'))]
  =/  [wanted=[letters=@ width=@] given=[letters=@ width=@]]  [(split yaz) (split wix)]
  =/  shared  (min (met 3 letters.wanted) (met 3 letters.given))
  ?&  |(=(0 width.wanted) (lte width.given width.wanted))
      =((end [3 shared] letters.wanted) (end [3 shared] letters.given))
  ==
::  +cove: The axis that a formula fetches, under any hints. It must do nothing else.
++  cove
  |=  nug=nock
  ?:(?=([%0 *] nug) p.nug ?:(?=([%11 *] nug) $(nug q.nug) ~_(leaf+"cove" !!)))
::  +cons: The formula for a cell.
++  cons
  |=  [vur=nock sed=nock]
  `nock`?:(&(?=([%1 *] vur) ?=([%1 *] sed)) [%1 p.vur p.sed] [vur sed])
::  +comb: The formula that runs buz on the product of mal.
++  comb
  |=  [mal=nock buz=nock]
  ^-  nock
  ?:  ?=([^ %0 %1] mal)  [%8 p.mal buz]
  ?.  &(?=([%0 *] mal) !=(0 p.mal))  ?:(=([0 1] buz) mal [%7 mal buz])
  =/  within  |=(inner=@ `nock`[%0 (peg p.mal inner)])
  ?:  ?=([%2 [%0 *] %0 *] buz)  [%2 (within p.p.buz) (within p.q.buz)]
  ?:(&(?=([%0 *] buz) !=(0 p.buz)) (within p.buz) [%7 mal buz])
::  +cond: The formula for a branch.
++  cond
  |=  [pex=nock yom=nock woq=nock]
  `nock`?+(pex [%6 pex yom woq] [%1 %0] yom, [%1 %1] woq, [%0 %0] pex)
::  +flip: The formula for not.
++  flip  |=(dyr=nock `nock`(cond dyr [%1 1] [%1 0]))
::  +flan: The formula for and.
++  flan
  |=  [bos=nock nif=nock]
  ^-  nock
  ?:  |(=(bos nif) =([1 0] nif) ?=(?([%1 %1] [%0 %0]) bos))  bos
  ?:(?=(?([%1 %1] [%0 %0]) nif) nif (cond bos nif [%1 1]))
::  +flor: The formula for or.
++  flor
  |=  [bos=nock nif=nock]
  ^-  nock
  ?:  |(=(bos nif) =([1 1] nif) ?=(?([%1 %0] [%0 %0]) bos))  bos
  ?:(?=(?([%1 %0] [%0 %0]) nif) nif (cond bos [%1 0] nif))
::  The formula that edits the noun at axis a. An edit inside another is dropped, and edits
::  to both halves of a cell become one.
++  hike
  |=  [a=axis pac=(list (pair axis nock))]
  ^-  nock
  =/  inside
    |=  [inner=@ outer=@]
    &((gte inner outer) =(outer (rsh [0 (sub (xeb inner) (xeb outer))] inner)))
  =/  edits
    %+  roll  pac
    |=  [edit=(pair axis nock) kept=(list (pair axis nock))]
    ^+  kept
    ?<  =(0 p.edit)
    ?:  (lien kept |=([other=@ *] &(!=(1 other) (inside p.edit other))))  kept
    =.  kept  (skip kept |=([other=@ *] (inside other p.edit)))
    =/  halves  (skid kept |=([other=@ *] =(other (mix 1 p.edit))))
    ?~  p.halves  [edit kept]
    =/  both  ?:(=(0 (mod p.edit 2)) (cons q.edit q.i.p.halves) (cons q.i.p.halves q.edit))
    $(edit [(div p.edit 2) both], kept q.halves)
  %+  roll  (sort edits dor)
  |:  [edit=*(pair axis nock) target=`nock`[%0 a]]
  `nock`[%10 edit target]
::  Makes a gate that turns a literal into syntax: a constant if rad.
++  jock
  |=  rad=?
  |=  lot=coin
  ^-  hoon
  ?:  ?=(%many -.lot)  [%cltr (turn p.lot (jock rad))]
  ?:  ?=(%$ -.lot)  ?.(rad [%sand p.lot] [%rock p.lot])
  ?:  rad  [%rock %$ p.lot]
  ?^(p.lot [$(lot [%blob -.p.lot]) $(lot [%blob +.p.lot])] [%sand %$ p.lot])
::  The axis and body of an arm within a chapter's battery, where a node with no children is
::  its arm, and any other is its arm followed by the children that it has.
++  look
  |=  [cog=term dab=(map term hoon)]
  =/  here=@  1
  |-  ^-  (unit [p=axis q=hoon])
  ?~  dab  ~
  ?:  =(cog p.n.dab)  `[?:(=([~ ~] +.dab) here (peg here 2)) q.n.dab]
  ?:  (gor cog p.n.dab)  $(dab l.dab, here (peg here ?:(=(~ r.dab) 3 6)))
  $(dab r.dab, here (peg here ?:(=(~ l.dab) 3 7)))
::  The same within a battery of chapters, which are laid out alike.
++  loot
  |=  [cog=term dom=(map term tome)]
  =/  here=@  1
  |-  ^-  (unit [p=axis q=hoon])
  ?~  dom  ~
  =/  found  (look cog q.q.n.dom)
  ?^  found  `[(peg ?:(=([~ ~] +.dom) here (peg here 2)) p.u.found) q.u.found]
  =/  left  $(dom l.dom, here (peg here ?:(=(~ r.dom) 3 6)))
  ?^(left left $(dom r.dom, here (peg here ?:(=(~ l.dom) 3 7))))
--
