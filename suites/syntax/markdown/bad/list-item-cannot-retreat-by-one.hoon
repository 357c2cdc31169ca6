;div
  - a

   b
==