;script
  ; 
==