=<  g
|%
++  a  %a
++  b  %b
++  c  %c
++  d  %d
++  e  %e
++  f  %f
++  g  !=(^~([a b c d e f ~]))
--