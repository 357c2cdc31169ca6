;div
  ;*
==