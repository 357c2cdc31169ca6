::  law      library-identity
::  symptom  to-run-apt is false
::  subject  library
::  case     [%to-run-apt ~[0 6]]
::  dojo     =/(half |=(one=@ (div one 2)) =/(q (~(gas to *(qeu @)) `(list @)`~[0 6]) =(~(apt to `(tree @)`(~(run to q) half)) &)))
=/  half  |=(one=@ (div one 2))
=/  q  (~(gas to *(qeu @)) ^-((list @) ~[0 6]))
=(~(apt to `(tree @)`(~(run to q) half)) &)