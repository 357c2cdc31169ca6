::  law      value-fits-type
::  symptom  the product is not of its type
::  subject  bare
::  case     (|*(a=~ ^~(a)) %a)
::  dojo     =>((|*(a=~ ^~(a)) %a) ?=(_+1 +1))
=>
(|*(a=~ ^~(a)) %a)
?=(_. .)