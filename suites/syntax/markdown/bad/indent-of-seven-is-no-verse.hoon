;div
  a

         b
==