=<  [- !=([b c]) !@(z %missing %found) !@(y %missing %found)]
|%
++  b  %b
++  c  %c
--