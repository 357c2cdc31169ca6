^-  manx
;div.x
  ;*  %+  turn  (gulf 1 2)
      |=(n=@ ;b:"{<n>}")
==