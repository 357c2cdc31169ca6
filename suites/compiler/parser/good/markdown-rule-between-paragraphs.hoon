;div
  a

  ---

  b
==
