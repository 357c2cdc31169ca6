;div
  a #:-  b  c d
==