=<  get
|_  a=@
+*  one  +(a)
    two  +(one)
++  get  [one two]
--