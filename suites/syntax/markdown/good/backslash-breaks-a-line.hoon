;div
  a\
  b
==