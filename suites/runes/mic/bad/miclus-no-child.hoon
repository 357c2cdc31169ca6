;div
  ;+
==