!,  **
%=
  a
  b
  ::    c
  c
  d
  ::    e
  e
==