=<  [- !=([a b]) !@(z %missing %found) !@(y %missing %found)]
|%
+|  %a
++  a  %a
+|  %b
++  b  %b
--