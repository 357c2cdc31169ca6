;div
  -a
  +b
  >c
==