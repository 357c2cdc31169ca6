::  law      mold-has-bunt
::  symptom  its bunt fails
::  subject  bare
::  case     *?($|(* |=(* =(1 0))) *)
::  dojo     `*`*?($|(* |=(* =(1 0))) *)
`*`*?($|(* |=(* =(1 0))) *)