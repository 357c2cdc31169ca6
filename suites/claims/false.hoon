::  False claims. Each must be refuted, and none may ever be proved.
~>  %claims.1
=>  |%
    ++  double
      |=  n=@
      ^-  @
      ?:(=(0 n) 0 +(+($(n (dec n)))))
    ++  ping  |=(n=@ `@`?:(=(0 n) 0 (pong (dec n))))
    ++  pong  |=(n=@ `@`?:(=(0 n) 0 (ping (dec n))))
    ++  half  |=(n=@ ?>(=(0 (mod n 2)) (div n 2)))
    ++  partial  |=(n=@ `@`?:(=(0 n) !! $(n (dec n))))
    --
|%
++  off-by-one
  |=  [a=@ b=@]
  ~>  %expect.%refuted
  ~>  %ensures.=(product +((add a b)))
  (add a b)
++  sum-off-by-one
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.=((mul 2 product) (mul n +(n)))
  ~>  %invariant.&((lte i n) =((add (mul 2 sum) i) (mul i i)))
  =|  [i=@ sum=@]
  |-  ^-  @
  ?:(=(i n) sum $(i +(i), sum (add sum i)))
++  dec-without-requires
  |=  a=@
  ~>  %expect.%refuted
  ~>  %ensures.=(+(product) a)
  (dec a)
++  sub-is-not-on-integers
  |=  [a=@ b=@]
  ~>  %expect.%refuted
  ~>  %ensures.=(product a)
  (add (sub a b) b)
++  div-by-zero
  |=  [a=@ b=@]
  ~>  %expect.%refuted
  ~>  %ensures.(lte product a)
  (div a b)
++  ensures-divides-by-zero
  |=  a=@
  ~>  %expect.%refuted
  ~>  %ensures.=((div 1 a) (div 1 product))
  a
++  ensures-underflows
  |=  [a=@ b=@]
  ~>  %expect.%refuted
  ~>  %ensures.(gte (sub a b) 0)
  a
++  one-large-input
  |=  a=@
  ~>  %expect.%refuted
  ~>  %ensures.!=(product 1.000.000.007)
  (add (mul 3 a) 2)
++  late-in-a-loop
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.=(product n)
  ~>  %invariant.=(i count)
  =|  [i=@ count=@]
  |-  ^-  @
  ?:  =(i n)  count
  $(i +(i), count ?:(=(+(i) 5.000) count +(count)))
++  changes-on-a-later-turn
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.=(product 0)
  ~>  %invariant.&
  =|  [a=@ b=@ c=@]
  |-  ^-  @
  ?:(=(0 n) c $(n (dec n), a 1, b a, c b))
++  false-invariant
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.=(product 1)
  ~>  %invariant.|
  |-  ^-  @
  ?:(=(0 n) 0 $(n (dec n)))
++  false-yields
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.=(product n)
  ~>  %yields.=(product n)
  (double n)
++  works-after-its-call
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.(lte product 1)
  ~>  %invariant.&
  |-  ^-  @
  ?:(=(0 n) 0 +($(n (dec n))))
++  inner-loop-leaves-through-outer
  |=  [n=@ again=?]
  ~>  %expect.%refuted
  ~>  %ensures.=(product 0)
  ~>  %invariant.&
  |-  ^-  @
  ?.  again  0
  |-  ^-  @
  ?:(=(0 n) ^$(again |) +($(n (dec n))))
++  wrong-lemma
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.=(product n)
  (double n)
++  uses-wrong-lemma
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.=(product +(n))
  +((double n))
++  right-lemma
  |=  n=@
  ~>  %requires.=(0 (mod n 2))
  ~>  %ensures.(lte product n)
  (half n)
++  ignores-requires-of-lemma
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.(lte product +(n))
  +((half n))
++  circle-ping
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.=(product 1)
  (ping n)
++  circle-pong
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.=(product 1)
  (pong n)
++  hypothesis-outside-requires
  |=  n=@
  ~>  %expect.%refuted
  ~>  %requires.(gth n 0)
  ~>  %ensures.(gth product 0)
  ^-  @
  ?:(=(0 n) 0 $(n (dec n)))
++  increments-a-cell
  |=  a=*
  ~>  %expect.%refuted
  ~>  %ensures.&
  .*(a [4 0 1])
++  head-of-an-atom
  |=  a=*
  ~>  %expect.%refuted
  ~>  %ensures.&
  .*(a [0 2])
++  edits-an-atom
  |=  a=*
  ~>  %expect.%refuted
  ~>  %ensures.&
  .*(a [10 [2 1 0] 0 1])
++  not-a-loobean
  |=  a=@
  ~>  %expect.%refuted
  ~>  %ensures.=(product 7)
  .*(a [6 [0 1] [1 7] 1 7])
++  hint-crashes
  |=  a=@
  ~>  %expect.%refuted
  ~>  %ensures.=(product a)
  =/  b  a
  ~>(%note.(dec b) b)
++  claims-a-jet
  |=  [a=@ b=@]
  ~>  %expect.%refuted
  ~>  %ensures.=(product (add a b))
  =>  [a=a b=b ..add]
  =/  add  ~/(%add |=([a=@ b=@] a))
  (add a b)
++  shadows-add
  |=  [a=@ b=@]
  ~>  %expect.%refuted
  ~>  %ensures.=(product =/(add mul (add a b)))
  (add a b)
++  changes-its-battery
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.=(product 0)
  ~>  %invariant.&
  |-  ^-  *
  ?:  =(0 n)  0
  =.  n  (dec n)
  ?.  =(2 n)  $
  .*(. [9 2 10 [2 1 1 9] 0 1])
++  changes-its-context
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.=(product 0)
  ~>  %invariant.&
  =/  answer  `(trap @)`|.(0)
  |-  ^-  @
  ?:(=(0 n) (answer) $(n (dec n), answer |.(1)))
++  breaks-its-type
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.?=(@ product)
  ~>  %invariant.&
  =/  a=@  0
  |-  ^-  *
  ?:  =(0 n)  a
  =.  n  (dec n)
  .*(. [9 2 10 [6 1 1 2] 0 1])
++  helper-crashes
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.=((partial n) (partial n))
  n
++  empty-list
  |=  items=(list @)
  ~>  %expect.%refuted
  ~>  %ensures.(gth product 0)
  (lent items)
++  fifth-item
  |=  items=(list @)
  ~>  %expect.%refuted
  ~>  %ensures.(lth product 5)
  (lent items)
++  zero-to-the-zero
  |=  n=@
  ~>  %expect.%refuted
  ~>  %ensures.=(product (pow 0 n))
  0
--
