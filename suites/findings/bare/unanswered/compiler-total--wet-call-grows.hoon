::  law      compiler-total
::  symptom  the compiler does not end
::  subject  bare
::  dojo     (|*(a=* $(a [0 a])) 0)
(|*(a=* $(a [0 a])) 0)