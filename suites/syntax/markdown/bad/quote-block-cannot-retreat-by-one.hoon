;div
  > a

   b
==