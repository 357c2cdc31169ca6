::  law      mold-idempotent
::  symptom  it rejects its product
::  subject  bare
::  case     ;;($&(%1 |=(* 0)) 1)
::  dojo     =/(m $&(%1 |=(* 0)) `*`(m (m 1)))
=/(m $&(%1 |=(* 0)) `*`(m (m 1)))