::  law      never-stuck
::  symptom  it reads or edits an axis that is missing
::  subject  bare
::  case     =/(a 0 a(+2 0))
::  dojo     .?(=/(a 0 a(+2 0)))
.?
=/(a 0 a(+2 0))