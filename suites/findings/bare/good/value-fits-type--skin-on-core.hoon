::  law      value-fits-type
::  symptom  the product is not of its type
::  subject  bare
::  case     =/(c |.(0) ?>(?#([* *] c) +2.c))
::  dojo     =>(=/(c |.(0) ?>(?#([* *] c) +2.c)) ?=(_+1 +1))
=>
=/(c |.(0) ?>(?#([* *] c) +2.c))
?=(_. .)