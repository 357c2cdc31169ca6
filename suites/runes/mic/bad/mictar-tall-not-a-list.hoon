;div
  ;*  5
  ;br;
==