::  False claims, each for one rare input on which a call is unusual: most often, its sample is ill-typed.
~>  %claims.1
=>  |%
    ++  is-rare  |=(n=@ =((mul n 7) 864.197.523))
    ::  A call with no check of its sample's type.
    ++  untyped  |=([gate=^ sample=*] .*([-.gate sample +>.gate] -.gate))
    ++  is-kept  |=(x=* =(x (untyped add [0 x])))
    --
|%
++  invariant-adds-a-cell
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.?=(@ product)
  ~>  %invariant.(is-kept x)
  ?.  (is-rare n)  0
  =/  x=*  [1 2]
  =/  k  (mod n 2)
  |-  ^-  *
  ?:  =(0 k)  x
  $(k (dec k), x ?@(x +(x) [x x]))
++  ensures-counts-an-improper-list
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.=(1 (untyped lent product))
  ?.((is-rare n) [n ~] [n 5])
++  requires-compares-cells
  |=  [n=@ c=*]
  ~>  %expect.%refuted
  ~>  %requires.=(& (untyped lte [c c]))
  ~>  %ensures.!&((is-rare n) =(c [n n]))
  0
++  program-counts-an-improper-list
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.=(1 product)
  (untyped lent ?.((is-rare n) [n ~] [n 5]))
++  requires-has-a-cell-for-a-tag
  |=  n=@
  ~>  %expect.%refuted
  ~>  %requires.|(!(is-rare n) =(n .*(n [11 [[1 2] 1 0] 0 1])))
  ~>  %ensures.!(is-rare n)
  0
++  requires-calls-the-compiler
  |=  n=@
  ~>  %expect.%refuted
  ~>  %requires.|(!(is-rare n) =/(door ut (nest:door(sut %noun, vet =(n 0)) | %noun)))
  ~>  %ensures.!(is-rare n)
  0
++  unordered-map
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.=(product ~)
  ?.  (is-rare n)  ~
  (~(dif by `(map @ @)`[[1 n] ~ ~]) `(map @ @)`[[2 n] ~ [1 n] ~ ~])
--
