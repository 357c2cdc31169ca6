::  Programs on numbers, which call the library through its lemmas.
~>  %claims.1
=>  |%
    ++  factorial
      |=  n=@
      ^-  @
      ?:(=(0 n) 1 (mul n $(n (dec n))))
    ++  fibonacci
      |=  n=@
      ^-  @
      ?:((lth n 2) n (add $(n (sub n 1)) $(n (sub n 2))))
    ++  gcd
      |=  [a=@ b=@]
      ^-  @
      ?:(=(0 b) a $(a b, b (mod a b)))
    ++  ackermann
      |=  [m=@ n=@]
      ^-  @
      ?:  =(0 m)  +(n)
      $(m (dec m), n ?:(=(0 n) 1 $(n (dec n))))
    ++  is-even  |=(n=@ `?`?:(=(0 n) & (is-odd (dec n))))
    ++  is-odd   |=(n=@ `?`?:(=(0 n) | (is-even (dec n))))
    --
|%
++  division
  |=  [a=@ b=@]
  ~>  %requires.!=(0 b)
  ~>  %ensures.=(product a)
  (add (mul b (div a b)) (mod a b))
++  max-is-a-bound
  |=  [a=@ b=@]
  ~>  %ensures.&((gte product a) (gte product b))
  ~>  %ensures.|(=(product a) =(product b))
  (max a b)
++  sum-to-n
  |=  n=@
  ~>  %ensures.=(product (div (mul n +(n)) 2))
  ~>  %invariant.(lte i n)
  ~>  %invariant.=((mul 2 sum) (mul i +(i)))
  =|  [i=@ sum=@]
  |-  ^-  @
  ?:  (gte i n)  sum
  $(i +(i), sum (add sum +(i)))
++  factorial-loop
  |=  n=@
  ~>  %ensures.=(product (factorial n))
  ~>  %invariant.=((mul total (factorial n)) (factorial n.old))
  =/  total  1
  |-  ^-  @
  ?:(=(0 n) total $(n (dec n), total (mul total n)))
++  factorial-is-positive
  |=  n=@
  ~>  %ensures.(gth product 0)
  (factorial n)
++  fibonacci-loop
  |=  n=@
  ~>  %ensures.=(product (fibonacci n))
  ~>  %invariant.&((lte i n) =(this (fibonacci i)) =(next (fibonacci +(i))))
  =/  [i=@ this=@ next=@]  [0 0 1]
  |-  ^-  @
  ?:(=(i n) this $(i +(i), this next, next (add this next)))
++  gcd-divides
  |=  [a=@ b=@]
  ~>  %requires.(gth a 0)
  ~>  %ensures.&(=(0 (mod a product)) =(0 (mod b product)))
  (gcd a b)
++  gcd-is-greatest
  |=  [x=@ y=@ d=@]
  ~>  %requires.&(=(0 (mod x d)) =(0 (mod y d)))
  ~>  %ensures.=(0 (mod product d))
  (gcd x y)
++  mod-by-subtraction
  |=  [a=@ b=@]
  ~>  %requires.(gth b 0)
  ~>  %ensures.=(product (mod a b))
  ^-  @
  ?:((lth a b) a $(a (sub a b)))
++  power
  |=  [base=@ n=@]
  ~>  %ensures.=(product (pow base n))
  ^-  @
  ?:(=(0 n) 1 (mul base $(n (dec n))))
++  power-by-squaring
  |=  [base=@ n=@]
  ~>  %ensures.=(product (pow base n))
  ^-  @
  ?:  =(0 n)  1
  =/  even  $(base (mul base base), n (div n 2))
  ?:(=(0 (mod n 2)) even (mul base even))
++  square-root
  |=  n=@
  ~>  %ensures.&((lte (mul product product) n) (lth n (mul +(product) +(product))))
  ~>  %invariant.(lte (mul root root) n)
  =/  root  0
  |-  ^-  @
  ?:((gth (mul +(root) +(root)) n) root $(root +(root)))
++  ackermann-grows
  |=  [m=@ n=@]
  ~>  %ensures.(gth product n)
  ~>  %decreases.[m n]
  (ackermann m n)
++  parity
  |=  n=@
  ~>  %ensures.=(product =(0 (mod n 2)))
  (is-even n)
++  nested-loops
  |=  [m=@ n=@]
  ~>  %ensures.=(product (mul m n))
  ~>  %loop.1
  ~>  %invariant.&((lte i m) =(total (mul i n)))
  ~>  %loop.2
  ~>  %invariant.&((lte j n) =(total (add total.old j)))
  =|  [i=@ total=@]
  |-  ^-  @
  ?:  =(i m)  total
  =|  j=@
  |-  ^-  @
  ?:(=(j n) ^$(i +(i)) $(j +(j), total +(total)))
++  bounded-needs-no-invariant
  |=  n=@
  ~>  %requires.(lth n 10)
  ~>  %ensures.(lte product 45)
  =|  sum=@
  |-  ^-  @
  ?:(=(0 n) sum $(n (dec n), sum (add sum n)))
++  collatz-if-it-ends
  |=  n=@
  ~>  %requires.(gth n 0)
  ~>  %ensures.=(product 1)
  ^-  @
  ?:  =(1 n)  n
  $(n ?:(=(0 (mod n 2)) (div n 2) +((mul 3 n))))
--
