;div
  a 0x1 b#c d
==