=<  [- !=([a b]) !@(z %missing %found) !@(y %missing %found)]
|%
++  a  %a
++  b  %b
--