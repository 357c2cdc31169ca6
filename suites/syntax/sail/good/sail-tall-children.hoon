;ul
  ;li: a
  ;li: b
==