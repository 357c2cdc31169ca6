::  5b. Expanding runes and specs.
::
::  Here and in 5c and 5d, a gate hinted %native-... is the interpreter's own compiler, printer
::  or parser. Its body only gives its type, and names it for a runtime that lacks it.
|%
+|  %macro-expansions
::  +ah: Builds a ? rune around what it tests. An expression to test is pinned to the subject first.
++  ah
  |_  tik=tiki
  ::  Where the tested value is.
  ++  puce  `wing`?:(?=(%| -.tik) ~[[%& 2]] ?~(p.tik q.tik ~[u.p.tik]))
  ::  Pins or names the tested value around gen.
  ++  gray
    |=  gen=hoon
    ^-  hoon
    ?:  ?=(%& -.tik)  ?~(p.tik gen [%tstr [u.p.tik ~] [%wing q.tik] gen])
    [%tsls ?~(p.tik q.tik [%ktts u.p.tik q.tik]) gen]
  ::  Hides a pinned value that has no name from a branch.
  ++  blue  |=(gen=hoon `hoon`?:(?=([%| ~ *] tik) [%tsgr [%$ 3] gen] gen))
  ::  Hides a pinned value from a spec.
  ++  teal  |=(mod=spec `spec`?:(?=(%| -.tik) [%over ~[[%& 3]] mod] mod))
  ::  Hides a pinned value from a skin.
  ++  tele  |=(syn=skin `skin`?:(?=(%| -.tik) [%over ~[[%& 3]] syn] syn))
  ::  The rune ?=.
  ++  wtts  |=(mod=spec (gray %wtts (teal mod) puce))
  ::  The rune ?#.
  ++  wthx  |=(syn=skin (gray %wthx (tele syn) puce))
  ::  The rune ?~.
  ++  wtsg  |=([sic=hoon non=hoon] (gray %wtsg puce (blue sic) (blue non)))
  ::  The rune ?@.
  ++  wtpt  |=([sic=hoon non=hoon] (gray %wtpt puce (blue sic) (blue non)))
  ::  The rune ?^.
  ++  wtkt  |=([sic=hoon non=hoon] (gray %wtkt puce (blue sic) (blue non)))
  ::  The rune ?-.
  ++  wthp
    |=  opt=(list (pair spec hoon))
    (gray %wthp puce (turn opt |=([case=spec body=hoon] [case (blue body)])))
  ::  The rune ?+.
  ++  wtls
    |=  [gen=hoon opt=(list (pair spec hoon))]
    (gray %wtls puce (blue gen) (turn opt |=([case=spec body=hoon] [case (blue body)])))
  --
::  What a spec expands to.
++  ax
  =>  |%
      ++  native-example  ~/(%native-example |=(spec `hoon`~>(%mean.'native-example' !!)))
      ++  native-autoname  ~/(%native-autoname |=(spec `(unit term)`~>(%mean.'native-autoname' !!)))
      --
  |_  mod=spec
  ::  An expression with its type and default value.
  ++  example  `hoon`(native-example mod)
  ::  Its normalising gate.
  ++  factory  `hoon`~(open ap %ktcl mod)
  ::  The face that =spec gives it.
  ++  autoname  `(unit term)`(native-autoname mod)
  --
::  +ap: What an expression expands to, or can be read as.
++  ap
  =>  |%
      ++  native-open  ~/(%native-open |=(hoon `hoon`~>(%mean.'native-open' !!)))
      ++  native-flay  ~/(%native-flay |=(hoon `(unit skin)`~>(%mean.'native-flay' !!)))
      ++  native-reek  ~/(%native-reek |=(hoon `(unit wing)`~>(%mean.'native-reek' !!)))
      ++  native-name  ~/(%native-name |=(hoon `(unit term)`~>(%mean.'native-name' !!)))
      --
  |_  gen=hoon
  ::  Expanded by one step, or itself if it is a core form.
  ++  open  `hoon`(native-open gen)
  ::  With a skin applied.
  ++  grip  |=(=skin `hoon`(native-open %ktts skin gen))
  ::  As a skin, if it is one.
  ++  flay  `(unit skin)`(native-flay gen)
  ::  As a wing, if it is one.
  ++  reek  `(unit wing)`(native-reek gen)
  ::  As a wing, which it must be.
  ++  rake  ~>(%mean.'rake-hoon' (need reek))
  ::  As a single name, which it must be.
  ++  rusk
    =/  found  rake
    `term`?:(?=([@ ~] found) i.found ~>(%mean.'rusk-hoon' !!))
  ::  The name that it ends by looking up, if any.
  ++  name  `(unit term)`(native-name gen)
  ::  As a term, if it is a literal one.
  ++  feck
    |-  ^-  (unit term)
    ?:(?=([%dbug *] gen) $(gen q.gen) ?:(?=([%sand %tas @] gen) `q.gen ~))
  ::  As a head and a tail, if it is written as a cell.
  ++  half
    |-  ^-  (unit (pair hoon hoon))
    ?+  gen  ~
      [^ *]          `gen
      [%clhp *]      `+.gen
      [%clcb *]      `[q.gen p.gen]
      [%clkt *]      `[p.gen %clls +>.gen]
      [%clsg ^]      `[i.p.gen %clsg t.p.gen]
      [%cltr * ~]    $(gen i.p.gen)
      [%cltr * ^]    `[i.p.gen %cltr t.p.gen]
      [%dbug *]      $(gen q.gen)
    ==
  --
--
