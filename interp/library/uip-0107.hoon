::  The arms that UIP-0107 changes. Each replaces the one arm of its name, at whatever depth that is, and may
::  call it as NAME-136. They take auras and text as cords, since a cord no longer nests in a knot. Every
::  aura nests in @ANY.
|%
::  $char: A byte of UTF-8, with the type of a cord literal of one byte, so that what a rule reads makes a tape.
+$  char  @tDD
::  +sane: Makes a gate that says whether an atom is a proper value of an aura.
++  sane  |=(a=@t ~/(%native-sane |=(b=@ANY `?`~>(%mean.'native-sane' !!))))
::  +sand: Makes a gate that keeps an atom if it is sane.
++  sand  |=(a=@t (flit (sane a)))
::  +ruth: A noun that must be an atom, and a sane one. The native checks that.
++  ruth  ~/(%native-ruth |=([a=@t b=*] `@`?>(?=(@ b) b)))
::  +teff: The bytes in the first character, which may be a control character.
++  teff  |=(a=@t `@`?:(&(!=(0 a) (lth (end 3 a) 32)) 1 (teff-136 a)))
::  +fitz: Whether the aura wix nests in yaz.
++  fitz  ~/(%native-fitz |=([yaz=@t wix=@t] `?`~>(%mean.'native-fitz' !!)))
::  The characters of a knot.
++  urs  (cook |=(a=tape (rap 3 a)) (star ;~(pose alp (mask ".~_"))))
::  The same without underscores.
++  urt  (cook |=(a=tape (rap 3 a)) (star ;~(pose alp (mask ".~"))))
::  A coin's literal, as a tape.
++  rend  `tape`?.(?=(%$ -.lot) rend-136 (weld (scow p.lot) rep))
::  An atom's literal, as a knot.
++  scot  ~/(%native-scot |=(mol=[p=@t q=@ANY] `@ta`~>(%mean.'native-scot' !!)))
::  An atom's literal, as a tape.
++  scow  |=(mol=[p=@t q=@ANY] (trip (scot mol)))
::  The literal that some text spells, if any.
++  slay  |=(txt=@t (slay-136 `@ta`txt))
::  The atom that some text spells, if it is a sane value of the aura mod.
++  slaw  ~/(%native-slaw |=([mod=@t txt=@t] `(unit @)`~>(%mean.'native-slaw' !!)))
::  Like slaw, but it must succeed.
++  slav  |=([mod=@t txt=@t] (need (slaw mod txt)))
::  Makes a gate like slaw for one aura.
++  slat  |=(mod=@t |=(txt=@t (slaw mod txt)))
--
