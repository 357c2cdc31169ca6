::  law      mold-idempotent
::  symptom  it rejects its product
::  subject  bare
::  case     ;;($^(_0 *) [[0 0] 0])
::  dojo     =/(m $^(_0 *) `*`(m (m [[0 0] 0])))
=/(m $^(_0 *) `*`(m (m [[0 0] 0])))