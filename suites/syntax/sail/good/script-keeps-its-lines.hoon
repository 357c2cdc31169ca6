;script(a "b")
  ; c{d}
  ;
  ;  e
==