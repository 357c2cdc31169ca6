::  law      library-identity
::  symptom  stab-spat is false
::  subject  library
::  case     [%stab-spat ~[~.]]
::  dojo     =/(w `path`~[~.] =((stab (spat w)) w))
=/  w  ^-(path ~[~.])
=((stab (spat w)) w)