;div
  a
  b	c
==