;div
  - - - a

    b

  c
==