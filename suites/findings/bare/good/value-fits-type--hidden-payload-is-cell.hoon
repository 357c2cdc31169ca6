::  law      value-fits-type
::  symptom  the product is not of its type
::  subject  bare
::  case     =/(a |?(0) +3.a)
::  dojo     =>(=/(a |?(0) +3.a) ?=(_+1 +1))
=>
=/(a |?(0) +3.a)
?=(_. .)