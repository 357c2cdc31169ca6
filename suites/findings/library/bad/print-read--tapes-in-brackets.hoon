::  law      print-read
::  symptom  it does not read back the same
::  subject  library
::  case     `wall`/
::  dojo     (ream '.=\0a`wall`/\0a<<>>')
.=
`wall`/
<<>>