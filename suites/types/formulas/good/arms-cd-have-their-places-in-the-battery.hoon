=<  [- !=([c d]) !@(z %missing %found) !@(y %missing %found)]
|%
++  c  %c
++  d  %d
--