::  2f. Total orders on nouns. Each holds between a noun and itself.
|%
+|  %noun-ordering
::  +dor: Atoms by size, before cells, which go by head and then tail.
++  dor
  ~/  %dor
  |=  [a=* b=*]
  ^-  ?
  ?@  a  ?@(b (lte a b) &)
  ?@  b  |
  ?:(=(-.a -.b) $(a +.a, b +.b) $(a -.a, b -.b))
::  +aor: Like dor, with atoms in dictionary order of their bytes.
++  aor
  ~/  %aor
  |=  [a=* b=*]
  ^-  ?
  ?@  a  ?@(b (dor (rip 3 a) (rip 3 b)) &)
  ?@  b  |
  ?:(=(-.a -.b) $(a +.a, b +.b) $(a -.a, b -.b))
::  +gor: By mug, then by dor: the left-to-right order of sets and maps.
++  gor
  ~/  %gor
  |=([a=* b=*] `?`(dor [(mug a) a] [(mug b) b]))
::  +mor: By the mug of the mug, then by dor: the top-to-bottom order of sets, maps and queues.
++  mor
  ~/  %mor
  |=([a=* b=*] `?`(dor [(mug (mug a)) a] [(mug (mug b)) b]))
--
