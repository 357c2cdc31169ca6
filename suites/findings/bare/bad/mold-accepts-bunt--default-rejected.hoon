::  law      mold-accepts-bunt
::  symptom  it rejects its bunt
::  subject  bare
::  case     *$~(0 $^(* *))
::  dojo     `*`;;($~(0 $^(* *)) *$~(0 $^(* *)))
`*`;;($~(0 $^(* *)) *$~(0 $^(* *)))