=<  go
|_  n=@ud
+*  m  +(n)
++  go  =.(n 9 m)
--