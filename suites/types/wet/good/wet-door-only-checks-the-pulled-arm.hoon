=/  d
  =|  a=*
  |@
  ++  same  a
  ++  next  +(a)
  --
~(same d [1 2])