::  law      mold-keeps-members
::  symptom  it does not keep a member
::  subject  bare
::  case     ;;($^(* *) 0)
::  dojo     =(0 ;;($^(* *) 0))
=(0 ;;($^(* *) 0))