;div
  # a
  b
==