=<  [- !=([b c]) !@(z %missing %found) !@(y %missing %found)]
|%
+|  %b
++  b  %b
+|  %c
++  c  %c
--