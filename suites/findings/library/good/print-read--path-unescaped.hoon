::  law      print-read
::  symptom  it does not read back the same
::  subject  library
::  case     `path`~[~.]
::  dojo     =(`path`~[~.] /)
.=
`path`~[~.]
/