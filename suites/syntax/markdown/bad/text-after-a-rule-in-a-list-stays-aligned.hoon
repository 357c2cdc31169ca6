;div
  - ---
  b
==