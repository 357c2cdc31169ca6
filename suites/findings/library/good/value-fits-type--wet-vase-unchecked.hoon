::  law      value-fits-type
::  symptom  the product is not of its type
::  subject  library
::  case     (|*(* !<(^ !>(`^`0))) 0)
::  dojo     =>((|*(* !<(^ !>(`^`0))) 0) ?=(_+1 +1))
=>
(|*(* !<(^ !>(`^`0))) 0)
?=(_. .)