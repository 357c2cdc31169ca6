::  Claims that no input breaks, and that must not be proved all the same.
~>  %claims.1
=>  |%
    ++  endless  |=(n=@ `@`?:(=(0 n) 0 +($(n +(n)))))
    --
|%
++  invariant-false-on-entry
  |=  x=@
  ~>  %expect.%unknown
  ~>  %ensures.=(product x)
  ~>  %invariant.(gth i 0)
  =/  i  0
  |-(?:(=(i x) i $(i +(i))))
++  invariant-not-inductive
  |=  x=@
  ~>  %expect.%unknown
  ~>  %ensures.=(product x)
  ~>  %invariant.(lth i 5)
  =/  i  0
  |-(?:(=(i x) i $(i +(i))))
++  invariant-too-weak
  |=  x=@
  ~>  %expect.%unknown
  ~>  %ensures.=(product x)
  ~>  %invariant.(lte i x)
  =|  [i=@ j=@]
  |-(?:(=(i x) j $(i +(i), j +(j))))
++  no-invariant
  |=  x=@
  ~>  %expect.%unknown
  ~>  %ensures.=(product x)
  =|  [i=@ j=@]
  |-(?:(=(i x) j $(i +(i), j +(j))))
++  wrong-invariant-for-the-library
  |=  [x=@ y=@]
  ~>  %expect.%unknown
  ~>  %ensures.=(product (add x y))
  ~>  %invariant.=(a x)
  (add x y)
++  invariant-without-a-loop
  |=  x=@
  ~>  %expect.%unknown
  ~>  %ensures.=(product x)
  ~>  %invariant.|
  x
++  invariant-for-a-missing-loop
  |=  x=@
  ~>  %expect.%unknown
  ~>  %ensures.=(product x)
  ~>  %loop.2
  ~>  %invariant.|
  =/  i  0
  |-(?:(=(i x) i $(i +(i))))
++  measure-rises
  |=  x=@
  ~>  %expect.%unknown
  ~>  %ensures.=(product x)
  ~>  %decreases.i
  =/  i  0
  |-(?:(=(i x) i $(i +(i))))
++  measure-is-not-of-the-subject
  |=  n=@
  ~>  %expect.%unknown
  ~>  %ensures.=(product 0)
  ~>  %decreases.?:(=(n n.old) 1 0)
  ^-  @
  ?:(=(0 n) 0 $(n +(n)))
++  nothing-meets-the-requires
  |=  a=@
  ~>  %expect.%unknown
  ~>  %requires.(lth +(a) a)
  ~>  %ensures.|
  a
++  requires-always-crashes
  |=  a=@
  ~>  %expect.%unknown
  ~>  %requires.=(0 (div a 0))
  ~>  %ensures.|
  a
++  never-ends
  |=  a=@
  ~>  %expect.%unknown
  ~>  %ensures.|
  ^-  @
  $(a +(a))
++  helper-never-ends
  |=  n=@
  ~>  %expect.%unknown
  ~>  %ensures.=((endless n) (endless n))
  n
++  false-beyond-all-testing
  |=  n=@
  ~>  %expect.%unknown
  ~>  %ensures.(lth product (bex 64))
  ~>  %invariant.(lte i n)
  =/  i  0
  |-(?:(=(i n) i $(i +(i))))
--
