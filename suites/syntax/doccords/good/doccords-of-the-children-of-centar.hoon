!,  **
%*
  a
  ::    b
  b
  c
  ::    d
  d
  e
  ::    f
  f
==