=<  g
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
++  g  !=(^~([a b c d e f ~]))
--