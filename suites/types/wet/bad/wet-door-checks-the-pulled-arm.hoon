=/  d
  =|  a=*
  |@
  ++  same  a
  ++  next  +(a)
  --
~(next d [1 2])