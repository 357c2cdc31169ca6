::  law      never-stuck
::  symptom  it reads or edits an axis that is missing
::  subject  bare
::  case     =/(st 0 =^(r st `$@(@ [* @])`0 0))
::  dojo     .?(=/(st 0 =^(r st `$@(@ [* @])`0 0)))
.?
=/(st 0 =^(r st `$@(@ [* @])`0 0))