::  law      parser-total
::  symptom  the parser crashes
::  subject  bare
::  dojo     ~s0..0000.0000.0000.0000.0000
~s0..0000.0000.0000.0000.0000