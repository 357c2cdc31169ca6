::  law      print-read
::  symptom  it does not read back the same
::  subject  bare
::  case     '\7f'
::  dojo     (ream '.=\0a\27\5c7f\27\0a\27\7f\27')
.=
'\7f'
''