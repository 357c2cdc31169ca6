;div
  a

          b
      c
==