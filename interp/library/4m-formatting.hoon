::  4m. Atoms and paths to and from text.
|%
+|  %formatting-functions
::  An atom's literal, as a tape.
++  scow
  ~/  %scow
  |=(mol=dime rend:~(. co [%$ mol]))
::  An atom's literal, as a knot.
++  scot
  ~/  %scot
  |=(mol=dime rent:~(. co [%$ mol]))
::  The literal that a knot spells, if any.
++  slay  |=(txt=@ta `(unit coin)`(rush txt nuck:so))
::  The atom that a knot spells, if it has the aura mod. Common auras try only their own rule.
++  slaw
  ~/  %slaw
  |=  [mod=@tas txt=@ta]
  ^-  (unit @)
  ?:  =(%tas mod)  (rush txt sym)
  ?:  =(%ta mod)  (rush txt ;~(pfix (jest '~.') urs:ab))
  ?:  =(%ud mod)  (rush txt dem:ag)
  ?:  =(%uv mod)  (rush txt ;~(pfix (jest '0v') viz:ag))
  ?:  =(%ux mod)  (rush txt ;~(pfix (jest '0x') hex:ag))
  ?:  =(%p mod)  (rush txt ;~(pfix sig fed:ag))
  ?:  =(%da mod)  (rush txt (cook year ;~(pfix sig when:so)))
  %+  biff  (slay txt)
  |=(found=coin ?:(&(?=(%$ -.found) =(mod p.p.found)) `q.p.found ~))
::  Like slaw, but it must succeed.
++  slav  |=([mod=@tas txt=@ta] (need (slaw mod txt)))
::  Makes a gate like slaw for one aura.
++  slat  |=(mod=@tas |=(txt=@ta (slaw mod txt)))
::  +smyt: A path as a tank.
++  smyt  |=(bon=path `tank`[%rose ["/" "/" ~] (turn bon |=(name=@ leaf+(trip name)))])
::  +spud: A path as a tape.
++  spud  |=(pax=path ram:~(. re (smyt pax)))
::  +spat: A path as a cord.
++  spat  |=(pax=path (crip (spud pax)))
::  +stap: The rule for a path. Only the root may end in a slash.
++  stap
  =/  check  |=(p=path `(unit path)`?:(=(~[%$] p) `~ ?:(=(%$ (rear p)) ~ `p)))
  (sear check ;~(pfix fas (most fas urs:ab)))
::  +stab: The path that a cord spells, which it must.
++  stab  |=(zep=@t `path`(rash zep stap))
::  +stip: The rule for a typed path.
++  stip
  =<  swot
  |%
  ::  The whole path.
  ++  swot  |=(n=nail (;~(pfix fas (more fas spot)) n))
  ::  One segment, which may be empty.
  ++  spot
    %+  sear  (soft iota)
    ;~  pose
      sym
      (cold %$ buc)
      bisk:so
      tash:so
      ;~(pfix dot zust:so)
      ;~(pfix sig ;~(pose crub:so (easy [%n ~])))
      (stag %t qut)
      (easy %$)
    ==
  --
::  A typed path as a plain one.
++  pout  |=(=pith `path`(turn pith |=(segment=iota ?^(segment (scot segment) segment))))
::  A plain path as a typed one. What does not parse stays a knot.
++  pave  |=(=path `pith`(turn path |=(name=@ta (fall (rush name spot:stip) [%ta name]))))
--
