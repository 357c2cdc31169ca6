;div
  a
  - b
==