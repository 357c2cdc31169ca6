;style
  ; a
==