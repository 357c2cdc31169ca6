;p
  ; say "hi"
==