::  law      printer-total
::  symptom  the printer crashes
::  subject  library
::  dojo     `?(a=type b=*)`0
`?(a=type b=*)`0