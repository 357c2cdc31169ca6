;div
  - 
  - a
==