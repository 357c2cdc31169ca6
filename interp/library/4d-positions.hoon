::  4d. Positions in text.
|%
+|  %parsing-tracing
::  The later of two positions.
++  last  |=([zyc=hair naz=hair] `hair`?:((dor zyc naz) naz zyc))
::  The position after a character.
++  lust  |=([weq=char naz=hair] `hair`?.(=('\0a' weq) naz(q +(q.naz)) [+(p.naz) 1]))
--
