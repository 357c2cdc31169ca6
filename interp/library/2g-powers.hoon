::  2g. Powers and roots.
|%
+|  %unsigned-powers
::  +pow: Raises a to the power b, by repeated squaring.
++  pow
  ~/  %pow
  |=  [a=@ b=@]
  ?:  =(0 b)  1
  |-
  ?:  =(1 b)  a
  =/  even=@  $(a (mul a a), b (rsh 0 b))
  (mul even ?:(=(0 (end 0 b)) 1 a))
::  +sqt: The square root, rounded down, and what is left over. Newton's method, from above.
++  sqt
  ~/  %sqt
  |=  a=@
  ^-  [p=@ q=@]
  =/  root  (bex (met 1 a))
  |-  ^-  [@ @]
  =/  square  (mul root root)
  ?:  (lte square a)  [root (sub a square)]
  $(root (rsh 0 (add root (div a root))))
--
