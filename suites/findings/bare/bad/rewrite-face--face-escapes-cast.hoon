::  law      rewrite-face
::  symptom  a face changes the product
::  subject  bare
::  case     `~`*b=*
::  dojo     =>(w=`~`=>(w=*b=* w) w)
=>(w=`~`=>(w=*b=* w) w)