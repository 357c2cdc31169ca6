0xc0.
  ffee.
  0000