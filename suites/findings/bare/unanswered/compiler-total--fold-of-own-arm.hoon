::  law      compiler-total
::  symptom  the compiler does not end
::  subject  bare
::  dojo     |%  +$  x  y  ++  y  ,y  --
|%
+$  x
  y
++  y
  ,y
--