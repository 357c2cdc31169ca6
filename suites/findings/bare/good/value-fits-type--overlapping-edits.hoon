::  law      value-fits-type
::  symptom  the product is not of its type
::  subject  bare
::  case     =/(a p=0 a(p x=0, x.p [0 0]))
::  dojo     =>(=/(a p=0 a(p x=0, x.p [0 0])) ?=(_+1 +1))
=>
=/(a p=0 a(p x=0, x.p [0 0]))
?=(_. .)