;div
  ;+  missing
==