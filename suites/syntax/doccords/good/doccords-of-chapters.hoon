!,  **
|%
::  |a: b
+|  %a
++  c  d
::    e
+|  %f
++  g  d
+|  %h  ::  i
++  j  d
+|  %k
++  l  d
::  |z: y
+|  %m  ::  n
++  o  d
--