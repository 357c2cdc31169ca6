=<  a
|%
::  |main: the chapter
+|  %main
++  a  1
--