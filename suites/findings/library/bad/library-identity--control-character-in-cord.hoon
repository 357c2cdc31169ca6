::  law      library-identity
::  symptom  woad-wood is false
::  subject  library
::  case     [%woad-wood '\01']
::  dojo     =/(x ^-(@t '\01') =((woad (wood x)) x))
=/  x  ^-(@t '\01')
=((woad (wood x)) x)