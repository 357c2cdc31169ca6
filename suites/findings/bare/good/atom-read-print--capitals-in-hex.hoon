::  law      atom-read-print
::  symptom  it prints as another literal
::  subject  bare
::  dojo     0xaE
0xaE