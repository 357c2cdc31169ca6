;div
  a
  # b
==