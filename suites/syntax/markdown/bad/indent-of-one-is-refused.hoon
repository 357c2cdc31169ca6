;div
  a
   b
==