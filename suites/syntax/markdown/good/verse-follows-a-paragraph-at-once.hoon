;div
  a
          b
          c
==