=<  a
|%
+|  %a
++  a  !=(^~([b c d e f g ~]))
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