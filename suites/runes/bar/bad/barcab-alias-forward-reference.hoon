=<  go
|_  n=@ud
+*  a  b
    b  n
++  go  a
--