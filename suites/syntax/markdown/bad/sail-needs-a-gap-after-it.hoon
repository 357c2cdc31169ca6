;div
  a

  ;b; c
==