::  2d. Logic on bits.
|%
+|  %bit-logic
::  +dis: The bits set in both.
++  dis
  ~/  %dis
  |=  [a=@ b=@]
  ^-  @
  ?:  |(=(0 a) =(0 b))  0
  (add (mul (end 0 a) (end 0 b)) (lsh 0 $(a (rsh 0 a), b (rsh 0 b))))
::  +con: The bits set in either.
++  con
  ~/  %con
  |=  [a=@ b=@]
  ^-  @
  ?:  =([0 0] [a b])  0
  (add (max (end 0 a) (end 0 b)) (lsh 0 $(a (rsh 0 a), b (rsh 0 b))))
::  +mix: The bits set in just one.
++  mix
  ~/  %mix
  |=([a=@ b=@] `@`(sub (con a b) (dis a b)))
::  Flips the lowest b blocks of c.
++  not  |=([a=bloq b=@ c=@] (mix (dec (lsh [a b] 1)) c))
::  +clz: The zeros above the highest set bit, within a bite.
++  clz
  ~/  %clz
  |=  [a=bite b=@]
  =/  width  ?@(a (bex a) (lsh [0 bloq.a] step.a))
  (sub width (xeb (end a b)))
::  +ctz: The zeros below the lowest set bit; none for zero.
++  ctz
  ~/  %ctz
  |=  a=@
  ?:  =(0 a)  0
  =/  zeros  0
  |-(?.(=(0 (end 0 a)) zeros $(a (rsh 0 a), zeros +(zeros))))
::  +ham: The number of set bits, cleared one at a time.
++  ham
  ~/  %ham
  |=  a=@
  ?:  =(0 a)  0
  =/  count  0
  |-  ^-  @ud
  ?:(=(0 a) count $(a (dis a (dec a)), count +(count)))
--
