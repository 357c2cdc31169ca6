;div
  > > a

    b
  > c
==