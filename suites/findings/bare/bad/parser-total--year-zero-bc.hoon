::  law      parser-total
::  symptom  the parser crashes
::  subject  bare
::  dojo     ~0-.1.1
~0-.1.1