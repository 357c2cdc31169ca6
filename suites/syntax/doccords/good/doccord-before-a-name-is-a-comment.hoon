!,  **
=/
  ::    a
  b
  c
d