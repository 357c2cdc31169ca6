::  law      printer-total
::  symptom  the printer crashes
::  subject  bare
::  dojo     ?.(& [~- 0] [1 [0 0]])
?.(& [~- 0] [1 [0 0]])