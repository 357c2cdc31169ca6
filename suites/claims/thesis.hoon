::  The claims of Anton Ahl's thesis on KHoon (chapter 4 and appendix D), stated anew. The gates are
::  built from increment and equality alone. They have a face, so add in a clause is the library's.
~>  %claims.1
=/  own
  |%
  ++  dec
    |=  a=@
    ?<  =(0 a)
    =+  b=0
    |-  ^-  @
    ?:(=(a +(b)) b $(b +(b)))
  ++  add
    |=  [a=@ b=@]
    ^-  @
    ?:(=(0 a) b $(a (dec a), b +(b)))
  ++  sub
    |=  [a=@ b=@]
    ^-  @
    ?:(=(0 b) a $(a (dec a), b (dec b)))
  ++  mul
    |=  [a=@ b=@]
    =+  c=0
    |-  ^-  @
    ?:(=(0 a) c $(a (dec a), c (add b c)))
  --
|%
++  cell
  ~>  %ensures.=(product [0 1])
  :-(0 1)
++  a-or-b-0
  |=  [x=@ud y=@ud]
  ~>  %ensures.|(=(product x) =(product y))
  =/  a  x
  =/  b  y
  =/  c  ?:(=(a +(b)) a b)
  c
++  a-or-b-1
  |=  [x=@ud y=@ud]
  ~>  %ensures.|(=(product x) =(product y))
  =<  (choose x y)
  :_  .
  ^=  choose
  |=  [a=@ud b=@ud]
  ^-  @
  =/  c  ?:(=(a +(b)) a b)
  c
++  sum
  ~>  %ensures.=(product 15)
  =/  counter  1
  =/  sum  0
  |-  ^-  @
  ?:  =(counter 6)  sum
  $(counter (add:own counter 1), sum (add:own sum counter))
++  dec
  |=  x=@
  ~>  %requires.(gth x 0)
  ~>  %ensures.=(product (sub x 1))
  ~>  %invariant.(lth b a)
  (dec:own x)
++  add
  |=  [x=@ y=@]
  ~>  %ensures.=(product (add x y))
  (add:own x y)
++  sub
  |=  [x=@ y=@]
  ~>  %requires.(gte x y)
  ~>  %ensures.=(product (sub x y))
  (sub:own x y)
++  mul
  |=  [x=@ y=@]
  ~>  %ensures.=(product (mul x y))
  ~>  %invariant.=((add c (mul a b)) (mul x y))
  ~>  %decreases.a
  (mul:own x y)
++  sum-to-n
  |=  n=@
  ~>  %ensures.=((mul 2 product) (mul n +(n)))
  ~>  %invariant.(lte counter +(n))
  ~>  %invariant.=((add (mul 2 sum) counter) (mul counter counter))
  =/  counter  1
  =/  sum  0
  |-  ^-  @
  ?:  =(counter +(n))  sum
  $(counter +(counter), sum (add:own sum counter))
--
