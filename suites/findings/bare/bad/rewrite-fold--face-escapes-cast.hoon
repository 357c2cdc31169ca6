::  law      rewrite-fold
::  symptom  ^~ changes the product
::  subject  bare
::  case     =/(a [[@ %a] *]=[[0 s=0] 0] 0)
::  dojo     ^~(=/(a ^~([[@ %a] *]=^~([^~([^~(0) ^~(s=^~(0))]) ^~(0)])) ^~(0)))
^~(=/(a ^~([[@ %a] *]=^~([^~([^~(0) ^~(s=^~(0))]) ^~(0)])) ^~(0)))