;div
  + a

  b
==