::  law      library-identity
::  symptom  roll-mul-rs is false
::  subject  library
::  case     [%roll-mul-rs 1]
::  dojo     =/(k ^-(@ 1) =((roll `(list @rs)`~[(sun:rs k)] mul:rs) (sun:rs k)))
=/  k  ^-(@ 1)
=((roll `(list @rs)`~[(sun:rs k)] mul:rs) (sun:rs k))