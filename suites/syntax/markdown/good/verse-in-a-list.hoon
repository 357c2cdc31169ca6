;div
  - a

            b

  - c
==