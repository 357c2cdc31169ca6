::  law      mold-accepts-bunt
::  symptom  it rejects its bunt
::  subject  bare
::  case     *$@(_[0 0] @)
::  dojo     `*`;;($@(_[0 0] @) *$@(_[0 0] @))
`*`;;($@(_[0 0] @) *$@(_[0 0] @))