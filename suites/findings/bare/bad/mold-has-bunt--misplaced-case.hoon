::  law      mold-has-bunt
::  symptom  its bunt fails
::  subject  bare
::  case     *$@(^ @)
::  dojo     `*`*$@(^ @)
`*`*$@(^ @)