;div
  #
  a
==