::  law      mold-has-bunt
::  symptom  its bunt fails
::  subject  bare
::  case     *$%([^ *] _[0 0])
::  dojo     `*`*$%([^ *] _[0 0])
`*`*$%([^ *] _[0 0])