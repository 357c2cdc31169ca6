::  law      rewrite-fold
::  symptom  ^~ changes the product
::  subject  bare
::  case     (|*(a=~ a) 1)
::  dojo     ^~((^~(|*(a=~ ^~(a))) ^~(1)))
^~((^~(|*(a=~ ^~(a))) ^~(1)))