=<  [x y]
|_  n=_7
+*  m  [n n]
+|  %one
++  x  -.m
+|  %two
++  y  m
--