::  law      atom-prints-sane
::  symptom  it is not sane
::  subject  library
::  case     [%uw 36]
::  dojo     ((sane %ta) (scot %uw 36))
((sane %ta) (scot %uw 36))