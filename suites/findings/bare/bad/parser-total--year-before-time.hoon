::  law      parser-total
::  symptom  the parser crashes
::  subject  bare
::  dojo     ~900000000000-.1.1
~900000000000-.1.1