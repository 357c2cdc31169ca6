::  law      naming-face
::  symptom  it is refused
::  subject  bare
::  case     (|*($@(* [* *]) 0) `*`0)
::  dojo     ?:(=(0 0) ~ (|*($@(unused=* [unused=* unused=*]) unused=0) `unused=*`unused=0))
?:  =(0 0)  ~
(|*($@(unused=* [unused=* unused=*]) unused=0) `unused=*`unused=0)