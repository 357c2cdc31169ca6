::  law      nest-transitive
::  symptom  the innermost does not nest in the outermost
::  subject  bare
::  case     [*@t *@ 0]
::  dojo     ?:(=(0 0) ~ =>([*@t 0] ^+(+2 +3)))
?:  =(0 0)  ~
=>([*@t 0] ^+(+2 +3))