::  law      compiler-total
::  symptom  the compiler does not end
::  subject  bare
::  dojo     =>(|*(* |.(^$)) $)
=>(|*(* |.(^$)) $)