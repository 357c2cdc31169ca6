;div
  - a
  b
==