::  law      never-stuck
::  symptom  it increments a cell
::  subject  bare
::  case     (|*(a=* ~>(%a.+(a) 0)) [0 0])
::  dojo     .?((|*(a=* ~>(%a.+(a) 0)) [0 0]))
.?
(|*(a=* ~>(%a.+(a) 0)) [0 0])