=/  p  |$  [a b]  [b a]
^-  %+  p  @ux  @t
['a' 0x1]