!,  **
|%
::  +c: d
::  $e: f
::  +z: y
::  .a: x
++  a  b
++  c  b
+$  e  b
--