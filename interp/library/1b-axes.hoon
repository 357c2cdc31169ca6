::  1b. Axes. After its leading 1, each bit of an axis is a step: 0 to the head, 1 to the tail.
|%
+|  %tree
::  +cap: The first step of an axis: %2 for the head, %3 for the tail.
++  cap
  ~/  %cap
  |=  a=@
  ^-  ?(%2 %3)
  ?>  (gte a 2)
  ?:  (gte a 4)  $(a (div a 2))
  ?:(=(2 a) %2 %3)
::  +mas: An axis without its first step.
++  mas
  ~/  %mas
  |=  a=@
  ?>  (gte a 2)
  =/  place=@  1
  |-  ^-  @
  ?:  (gte a (mul 4 place))  $(place (mul 2 place))
  (add place (mod a place))
::  +peg: The steps of a, then those of b.
++  peg
  ~/  %peg
  |=  [a=@ b=@]
  ?<  |(=(0 a) =(0 b))
  ^-  @
  ?:  =(1 b)  a
  =/  place=@  2
  |-  ^-  @
  ?:  (gte b (mul 2 place))  $(place (mul 2 place))
  (add (mul a place) (sub b place))
--
