::  law      parser-total
::  symptom  the parser crashes
::  subject  bare
::  dojo     /~~~1.
/~~~1.