;p
  ; first   
  ;   second
  ;
==