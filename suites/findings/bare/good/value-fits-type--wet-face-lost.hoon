::  law      value-fits-type
::  symptom  the product is not of its type
::  subject  bare
::  case     =/(c 0 (|*(c=? c) [0 0]))
::  dojo     =>(=/(c 0 (|*(c=? c) [0 0])) ?=(_+1 +1))
=>
=/(c 0 (|*(c=? c) [0 0]))
?=(_. .)