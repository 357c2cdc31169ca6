=<  *pt
|%
::  $pt: a point
+$  pt
  $:  x=@ud  ::  across
      y=@ud  ::  down
  ==
--