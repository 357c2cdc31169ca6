=<  [- !=([a b c d e f g]) !@(z %missing %found) !@(y %missing %found)]
|%
++  a  %a
++  b  %b
++  c  %c
++  d  %d
++  e  %e
++  f  %f
++  g  %g
--