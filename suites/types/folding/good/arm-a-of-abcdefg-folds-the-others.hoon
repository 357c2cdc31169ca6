=<  a
|%
++  a  !=(^~([b c d e f g ~]))
++  b  %b
++  c  %c
++  d  %d
++  e  %e
++  f  %f
++  g  %g
--