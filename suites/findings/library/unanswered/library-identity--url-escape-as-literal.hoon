::  law      library-identity
::  symptom  urlt-de-en is false
::  subject  library
::  case     [%urlt-de-en '\01']
::  dojo     =/(x ^-(@t '\01') =((de-urlt:html (en-urlt:html (trip x))) `(trip x)))
=/  x  ^-(@t '\01')
=((de-urlt:html (en-urlt:html (trip x))) `(trip x))