=/  c
  =>  0x7
  |%
  ++  self  `*`.
  --
=(c self.c)