=/  d
  |_  a=@
  ++  one  +(a)
  ++  two  +(one)
  --
~(two d 5)