=/  c
  =|  a=*
  |@
  ++  get  a
  --
get:c(a 0x5)