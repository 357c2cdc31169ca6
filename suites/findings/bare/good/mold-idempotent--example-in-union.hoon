::  law      mold-idempotent
::  symptom  it changes its product
::  subject  bare
::  case     ;;(?(_0 _1) [0 0])
::  dojo     =/(m ?(_0 _1) `*`(m (m [0 0])))
=/(m ?(_0 _1) `*`(m (m [0 0])))