=<  get
|_  a=_0x7
++  get  a
--