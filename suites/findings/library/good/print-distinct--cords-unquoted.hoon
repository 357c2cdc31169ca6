::  law      print-distinct
::  symptom  they print alike
::  subject  library
::  case     [`(list @t)`~ ~['']]
::  dojo     =>([`(list @t)`~ ~['']] [+2 ^+(+2 +3)])
=>
[`(list @t)`~ ~['']]
[- ^+(- +)]