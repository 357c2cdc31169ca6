::  law      mold-has-bunt
::  symptom  its bunt fails
::  subject  bare
::  case     *$~(0 $~(%a %a))
::  dojo     `*`*$~(0 $~(%a %a))
`*`*$~(0 $~(%a %a))