::  The library's arithmetic, proved of its Nock. These claims are lemmas for every other claim.
::
::  The embedded library and hoon.hoon loop in different ways. Where they do, !@ asks which names the
::  loop has: !@(name if-missing if-present).
~>  %claims.1
|%
++  dec
  |=  x=@
  ~>  %requires.(gth x 0)
  ~>  %ensures.=(product (sub x 1))
  ~>  %invariant.(lth !@(below b below) a)
  (dec x)
++  add
  |=  [x=@ y=@]
  ~>  %ensures.=(product (add x y))
  (add x y)
++  sub
  |=  [x=@ y=@]
  ~>  %requires.(gte x y)
  ~>  %ensures.=(product (sub x y))
  (sub x y)
++  mul
  |=  [x=@ y=@]
  ~>  %ensures.=(product (mul x y))
  ~>  %yields.=(product (add !@(c 0 c) (mul a b)))
  (mul x y)
++  lte
  |=  [x=@ y=@]
  ~>  %ensures.=(product (lte x y))
  ~>  %loop.%lte
  ~>  %invariant.&((lte count a) (lte count b))
  (lte x y)
++  lth
  |=  [x=@ y=@]
  ~>  %ensures.=(product (lth x y))
  ~>  %loop.%lth
  ~>  %yields.=(product (lte a b))
  (lth x y)
++  gte
  |=  [x=@ y=@]
  ~>  %ensures.=(product (gte x y))
  (gte x y)
++  gth
  |=  [x=@ y=@]
  ~>  %ensures.=(product (gth x y))
  (gth x y)
++  max
  |=  [x=@ y=@]
  ~>  %ensures.=(product (max x y))
  (max x y)
++  min
  |=  [x=@ y=@]
  ~>  %ensures.=(product (min x y))
  (min x y)
++  dvr
  |=  [x=@ y=@]
  ~>  %requires.(gth y 0)
  ~>  %ensures.=(product (dvr x y))
  ~>  %invariant.(gth b 0)
  ~>  %yields.(lth +.product b)
  ~>  %yields.=((add (mul -.product b) +.product) (add a !@(c 0 (mul c b))))
  (dvr x y)
++  div
  |=  [x=@ y=@]
  ~>  %requires.(gth y 0)
  ~>  %ensures.=(product (div x y))
  (div x y)
++  mod
  |=  [x=@ y=@]
  ~>  %requires.(gth y 0)
  ~>  %ensures.=(product (mod x y))
  (mod x y)
++  bex
  |=  x=@
  ~>  %ensures.=(product (bex x))
  ~>  %yields.=(product (mul !@(power 1 power) (bex a)))
  (bex x)
++  low-bit
  |=  x=@
  ~>  %ensures.=(product (mod x 2))
  (dis x 1)
++  pow
  |=  [x=@ y=@]
  ~>  %ensures.=(product (pow x y))
  ~>  %loop.%pow
  ~>  %invariant.(gth b 0)
  ~>  %yields.=(product (pow a b))
  (pow x y)
++  lent
  |=  x=(list)
  ~>  %ensures.=(product (lent x))
  ~>  %yields.=(product (add !@(b 0 b) (lent a)))
  (lent x)
--
