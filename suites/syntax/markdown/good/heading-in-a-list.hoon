;div
  - # a

    b
==