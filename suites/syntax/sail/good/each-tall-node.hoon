!,  **
;=
  ;-  a
  ;+  b
  ;*  c
  ;%  d
  ;  e  {f}  
  ;
  ;h: i 
  ;j:k
  ;l:(m n)
==