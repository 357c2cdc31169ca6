::  law      atom-read-print
::  symptom  it prints as another literal
::  subject  bare
::  dojo     ~0.1.1
~0.1.1