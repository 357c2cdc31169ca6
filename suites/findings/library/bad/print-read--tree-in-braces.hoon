::  law      print-read
::  symptom  it does not read back the same
::  subject  library
::  case     `(set *)`~
::  dojo     (ream '.=\0a`(set *)`~\0a{}')
.=
`(set *)`~
{}