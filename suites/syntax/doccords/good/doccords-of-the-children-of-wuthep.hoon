!,  **
?-
  a
  ::    b
  b
  ::    c
  c
  ::    d
  d
  ::    e
  e
==