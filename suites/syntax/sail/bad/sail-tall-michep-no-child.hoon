;div
  ;-
==