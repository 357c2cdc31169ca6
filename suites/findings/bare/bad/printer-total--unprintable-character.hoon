::  law      printer-total
::  symptom  the printer crashes
::  subject  bare
::  dojo     `@c`1
`@c`1