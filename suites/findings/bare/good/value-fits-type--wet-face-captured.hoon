::  law      value-fits-type
::  symptom  the product is not of its type
::  subject  bare
::  case     =/(a 0 (|*(* a) a=[0 0]))
::  dojo     =>(=/(a 0 (|*(* a) a=[0 0])) ?=(_+1 +1))
=>
=/(a 0 (|*(* a) a=[0 0]))
?=(_. .)