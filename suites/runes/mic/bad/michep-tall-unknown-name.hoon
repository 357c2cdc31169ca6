;div
  ;-  missing
==