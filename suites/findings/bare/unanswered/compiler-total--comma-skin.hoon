::  law      compiler-total
::  symptom  the compiler does not end
::  subject  bare
::  dojo     =/(a 0 ?:(?#(, a) 0 0))
=/(a 0 ?:(?#(, a) 0 0))