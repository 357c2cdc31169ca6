;div
  - a
    b

    c
==