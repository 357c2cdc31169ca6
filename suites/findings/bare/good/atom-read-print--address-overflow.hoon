::  law      atom-read-print
::  symptom  it prints as another literal
::  subject  bare
::  dojo     .0.0.0.256
.0.0.0.256