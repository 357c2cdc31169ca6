=<  [- !=([a b c d e f g]) !@(z %missing %found) !@(y %missing %found)]
|%
+|  %a
++  a  %a
+|  %b
++  b  %b
+|  %c
++  c  %c
+|  %d
++  d  %d
+|  %e
++  e  %e
+|  %f
++  f  %f
+|  %g
++  g  %g
--