=/  d
  =|  a=*
  |@
  ++  one  [a ~]
  ++  two  [one one]
  --
~(two d 'a')