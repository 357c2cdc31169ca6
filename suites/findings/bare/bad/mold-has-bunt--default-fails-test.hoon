::  law      mold-has-bunt
::  symptom  its bunt fails
::  subject  bare
::  case     *$|(* |=(* =(0 1)))
::  dojo     `*`*$|(* |=(* =(0 1)))
`*`*$|(* |=(* =(0 1)))