;div
  - - - a

     b
==