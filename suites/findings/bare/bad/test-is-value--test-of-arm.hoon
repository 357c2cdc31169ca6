::  law      test-is-value
::  symptom  a branch is taken against its test
::  subject  bare
::  case     =>  |%  ++  a  0  --  ?:(?=(@ a) !! 0)
::  dojo     .?  =>  |%  ++  a  0  --  ?:(=>(t=?=(@ a) t) ?>(?=(@ a) !!) ?<(?=(@ a) 0))
.?
=>  |%
    ++  a
      0
    --
?:(=>(t=?=(@ a) t) ?>(?=(@ a) !!) ?<(?=(@ a) 0))