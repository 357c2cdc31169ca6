;div
  a
  #b c
==