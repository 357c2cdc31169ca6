;div
  a

          b
  c
==