;div
  a

           b
==