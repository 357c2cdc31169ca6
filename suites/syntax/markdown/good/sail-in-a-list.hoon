;div
  - ;a: b
  - c
==