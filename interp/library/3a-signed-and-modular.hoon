::  3a. Signed integers, which are stored as 0, -1, 1, -2 and so on, and modular arithmetic.
|%
+|  %signed-and-modular-ints
::  +si: The operations on signed integers.
++  si
  ^?
  ~%  %si  +  ~
  |%
  ::  +syn: Whether a is zero or more.
  ++  syn  |=(a=@s =(0 (mod a 2)))
  ::  +abs: The magnitude.
  ++  abs
    ~/  %abs
    |=(a=@s (sub a (div a 2)))
  ::  +old: Sign and magnitude.
  ++  old  |=(a=@s [(syn a) (abs a)])
  ::  The integer with a sign and a magnitude.
  ++  new  |=([a=? b=@] `@s`?:(|(a =(0 b)) (sun b) (dec (sun b))))
  ::  +sun: The integer equal to a natural.
  ++  sun  |=(a=@u (lsh 0 a))
  ::  The sum, which has the sign of the larger term.
  ++  sum
    ~/  %sum
    |=  [a=@s b=@s]
    =/  [larger=@s smaller=@s]  ?:((gte a b) [a b] [b a])
    %+  new  (syn larger)
    ?:  =((syn a) (syn b))  (add (abs a) (abs b))
    (sub (abs larger) (abs smaller))
  ::  The difference.
  ++  dif
    ~/  %dif
    |=([a=@s b=@s] (sum a (pro -1 b)))
  ::  The product.
  ++  pro
    ~/  %pro
    |=([a=@s b=@s] (new =((syn a) (syn b)) (mul (abs a) (abs b))))
  ::  The quotient, rounded towards zero.
  ++  fra
    ~/  %fra
    |=([a=@s b=@s] (new =((syn a) (syn b)) (div (abs a) (abs b))))
  ::  +rem: The remainder, which has the sign of a.
  ++  rem
    ~/  %rem
    |=([a=@s b=@s] (new (syn a) (mod (abs a) (abs b))))
  ::  The residue of a modulo b. It crashes when a is below minus b.
  ++  dul  |=([a=@s b=@] ?:((syn a) (mod (abs a) b) (sub b (abs a))))
  ::  The sign of a minus b, as -1, --0 or --1.
  ++  cmp
    ~/  %cmp
    |=  [a=@s b=@s]
    ^-  @s
    ?:(=(a b) --0 (new (syn (dif a b)) 1))
  --
::  +egcd: The greatest common divisor d, and u and v such that d is u times a plus v times b.
++  egcd
  |=  [a=@ b=@]
  ^-  [d=@ u=@s v=@s]
  ?:  =(0 a)  [(abs:si (sun:si b)) --0 --1]
  =/  split  (dvr b a)
  =/  inner  $(a q.split, b a)
  [d.inner (dif:si v.inner (pro:si (sun:si p.split) u.inner)) u.inner]
::  +fo: Arithmetic modulo a.
++  fo
  ^|
  |_  a=@
  ::  The residue.
  ++  sit  |=(b=@ (mod b a))
  ::  The sum.
  ++  sum  |=([b=@ c=@] (mod (add b c) a))
  ::  The difference.
  ++  dif  |=([b=@ c=@] (mod (sub (add a b) (mod c a)) a))
  ::  The product.
  ++  pro  |=([b=@ c=@] (mod (mul b c) a))
  ::  The inverse, when b has no factor in common with a.
  ++  inv  |=(b=@ (dul:si u:(egcd b a) a))
  ::  The quotient.
  ++  fra  |=([b=@ c=@] (pro b (inv c)))
  ::  Raises c to the power b.
  ++  exp
    |=  [b=@ c=@]
    ?:  =(0 b)  1
    =/  root=@  $(b (div b 2))
    (pro ?:(=(0 (mod b 2)) 1 c) (pro root root))
  --
--
