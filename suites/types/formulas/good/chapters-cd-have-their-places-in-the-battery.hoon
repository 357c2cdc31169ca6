=<  [- !=([c d]) !@(z %missing %found) !@(y %missing %found)]
|%
+|  %c
++  c  %c
+|  %d
++  d  %d
--