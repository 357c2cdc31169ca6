::  law      mold-accepts-bunt
::  symptom  it rejects its bunt
::  subject  bare
::  case     *$~(0 $|(* |=(* =(1 0))))
::  dojo     `*`;;($~(0 $|(* |=(* =(1 0)))) *$~(0 $|(* |=(* =(1 0)))))
`*`;;($~(0 $|(* |=(* =(1 0)))) *$~(0 $|(* |=(* =(1 0)))))