!,  **
=:
  a
  ::    b
  b
  c
  ::    d
  d
==
  ::    f
  f