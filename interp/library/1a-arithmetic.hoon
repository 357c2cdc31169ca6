::  1a. Arithmetic on naturals, built up from increment and equality.
::
::  A gate can be run on any noun. Which argument is counted down, and which tests come first,
::  decide what it then gives, and are those of Hoon 136. Counting down a cell never ends.
|%
+|  %math
::  +dec: The predecessor, found by counting up to it.
++  dec
  ~/  %dec
  |=  a=@
  ?:  =(0 a)  ~_(leaf+"decrement-underflow" !!)
  =/  below=@  0
  |-  ^-  @
  ?:  =(+(below) a)  below
  $(below +(below))
::  +add: The sum.
++  add
  ~/  %add
  |=  [a=@ b=@]
  ^-  @
  ?:(=(0 a) b +($(a (dec a))))
::  +sub: The difference, which may not be negative.
++  sub
  ~/  %sub
  |=  [a=@ b=@]
  ^-  @
  ?:  =(0 b)  a
  ?:  =(0 a)  ~_(leaf+"subtract-underflow" !!)
  $(a (dec a), b (dec b))
::  +mul: The product. The default sample suits a fold.
++  mul
  ~/  %mul
  |:  [a=`@`1 b=`@`1]
  ^-  @
  ?:(=(0 a) 0 (add b $(a (dec a))))
::  +dvr: Quotient and remainder, by long division in base two.
++  dvr
  ~/  %dvr
  |:  [a=`@`1 b=`@`1]
  ^-  [p=@ q=@]
  ?:  =(0 b)  ~_(leaf+"divide-by-zero" !!)
  ?:  (lth a b)  [0 a]
  =/  coarse  $(b (add b b))
  =/  twice  (add p.coarse p.coarse)
  ?:  (lth q.coarse b)  [twice q.coarse]
  [+(twice) (sub q.coarse b)]
::  +div: The quotient, rounded down.
++  div
  ~/  %div
  |:  [a=`@`1 b=`@`1]
  `@`p:(dvr a b)
::  +mod: The remainder.
++  mod
  ~/  %mod
  |:  [a=`@`1 b=`@`1]
  `@`q:(dvr a b)
::  +lte: Whether a is at most b: which predecessor does a count from zero meet first?
++  lte
  ~/  %lte
  |=  [a=@ b=@]
  ^-  ?
  ?:  |(=(0 a) =(a b))  &
  ?:  =(0 b)  |
  =:  a  (dec a)
      b  (dec b)
    ==
  =/  count=@  0
  |-  ^-  ?
  ?:  =(count a)  &
  ?:  =(count b)  |
  $(count +(count))
::  +lth: Whether a is below b.
++  lth
  ~/  %lth
  |=([a=@ b=@] `?`!(lte b a))
::  +gte: Whether a is at least b.
++  gte
  ~/  %gte
  |=([a=@ b=@] `?`(lte b a))
::  +gth: Whether a is above b.
++  gth
  ~/  %gth
  |=([a=@ b=@] `?`!(lte a b))
::  +max: The larger of two atoms.
++  max
  ~/  %max
  |=([a=@ b=@] `@`?:((lte a b) b a))
::  +min: The smaller of two atoms.
++  min
  ~/  %min
  |=([a=@ b=@] `@`?:((lte a b) a b))
--
