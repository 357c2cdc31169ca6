=<  x
|_  n=@
+*  m  n  ::  alias
::    about x
++  x  m
--