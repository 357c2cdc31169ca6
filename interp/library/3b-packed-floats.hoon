::  3b, continued. Floating point packed into atoms as IEEE 754 lays it out.
|%
+|  %floating-point
::  +ff: A packed format with w bits of exponent, biased by b, and p bits of fraction; r rounds.
++  ff
  |_  [[w=@u p=@u b=@s] r=?(%n %u %d %z %a)]
  ::  The sign bit.
  ++  sb  (lsh [0 w] (bex p))
  ::  The least exponent.
  ++  me  (dif:si --1 (sum:si b (sun:si p)))
  ::  The same format, unpacked.
  ++  pa  %*(. fl r r, d %d, p +(p), v me, w (^sub (bex w) 3))
  ::  Whether the sign is positive.
  ++  sig  |=(a=@r `?`=(0 (dis a sb)))
  ::  The exponent field, less the bias.
  ++  exp  |=(a=@r `@s`(dif:si (sun:si (end [0 w] (rsh [0 p] a))) b))
  ::  Unpacks.
  ++  sea
    |=  a=@r
    ^-  fn
    =/  fraction  (end [0 p] a)
    =/  field  (cut 0 [p w] a)
    ?:  =(0 field)  [%f (sig a) ?:(=(0 fraction) --0 me) fraction]
    ?:  =((bex w) +(field))  ?:(=(0 fraction) [%i (sig a)] [%n ~])
    [%f (sig a) (sum:si me (sun:si (dec field))) (con (bex p) fraction)]
  ::  Packs a number already rounded to the format.
  ++  bif
    |=  a=fn
    ^-  @r
    =/  infinity  (lsh [0 p] (dec (bex w)))
    ?:  ?=(%n -.a)  (con infinity (bex (dec p)))
    ?:  ?=(%i -.a)  (^add infinity ?:(s.a 0 sb))
    %+  ^add  ?:(s.a 0 sb)
    ?:  =(0 a.a)  0
    ?:  =(+(p) (xeb a.a))
      (con (end [0 p] a.a) (lsh [0 p] (abs:si (dif:si e.a (dif:si me --1)))))
    ?>(&(=(me e.a) (^lte (xeb a.a) p)) a.a)
  ::  Rounds and packs.
  ++  bit  |=(a=fn (bif (rou:pa a)))
  ::  The float nearest a natural.
  ++  sun  |=(a=@u (bif (sun:pa a)))
  ::  The float nearest a signed integer.
  ++  san  |=(a=@s (bif (san:pa a)))
  ::  The float nearest a decimal.
  ++  grd  |=(a=dn (bif (grd:pa a)))
  ::  The shortest decimal that reads back as a.
  ++  drg  |=(a=@r (drg:pa (sea a)))
  ::  Rounds to a signed integer, if finite.
  ++  toi  |=(a=@r (toi:pa (sea a)))
  ::  Adds.
  ++  add  |=([a=@r b=@r] (bif (add:pa (sea a) (sea b))))
  ::  Subtracts.
  ++  sub  |=([a=@r b=@r] (bif (sub:pa (sea a) (sea b))))
  ::  Multiplies.
  ++  mul  |=([a=@r b=@r] (bif (mul:pa (sea a) (sea b))))
  ::  Divides.
  ++  div  |=([a=@r b=@r] (bif (div:pa (sea a) (sea b))))
  ::  Multiplies a by b and adds c, rounding once.
  ++  fma  |=([a=@r b=@r c=@r] (bif (fma:pa (sea a) (sea b) (sea c))))
  ::  The square root.
  ++  sqt  |=(a=@r (bif (sqt:pa (sea a))))
  ::  Whether a is below b; never for not-a-number.
  ++  lth  |=([a=@r b=@r] (fall (lth:pa (sea a) (sea b)) |))
  ::  Whether a is at most b; never for not-a-number.
  ++  lte  |=([a=@r b=@r] (fall (lte:pa (sea a) (sea b)) |))
  ::  Whether a is equal to b; never for not-a-number.
  ++  equ  |=([a=@r b=@r] (fall (equ:pa (sea a) (sea b)) |))
  ::  Whether a is at least b; never for not-a-number.
  ++  gte  |=([a=@r b=@r] (fall (gte:pa (sea a) (sea b)) |))
  ::  Whether a is above b; never for not-a-number.
  ++  gth  |=([a=@r b=@r] (fall (gth:pa (sea a) (sea b)) |))
  --
::  +rh: Half precision: the arms of ff for @rh.
++  rh
  ^|
  ~%  %rh  +>  ~
  |_  r=?(%n %u %d %z)
  ++  ma  %*(. ff r r, w 5, p 10, b --15)
  ++  sig  |=(a=@rh `?`(sig:ma a))
  ++  exp  |=(a=@rh `@s`(exp:ma a))
  ++  sea  |=(a=@rh (sea:ma a))
  ++  bit  |=(a=fn ^-(@rh (bit:ma a)))
  ++  sun  |=(a=@u ^-(@rh (sun:ma a)))
  ++  san  |=(a=@s ^-(@rh (san:ma a)))
  ++  grd  |=(a=dn ^-(@rh (grd:ma a)))
  ++  drg  |=(a=@rh `dn`(drg:ma a))
  ++  toi  ~/(%toi |=(a=@rh `(unit @s)`(toi:ma a)))
  ++  add  ~/(%add |=([a=@rh b=@rh] ^-(@rh (add:ma a b))))
  ++  sub  ~/(%sub |=([a=@rh b=@rh] ^-(@rh (sub:ma a b))))
  ++  mul  ~/(%mul |=([a=@rh b=@rh] ^-(@rh (mul:ma a b))))
  ++  div  ~/(%div |=([a=@rh b=@rh] ^-(@rh (div:ma a b))))
  ++  fma  ~/(%fma |=([a=@rh b=@rh c=@rh] ^-(@rh (fma:ma a b c))))
  ++  sqt  ~/(%sqt |=(a=@rh ^-(@rh (sqt:ma a))))
  ++  lth  ~/(%lth |=([a=@rh b=@rh] (lth:ma a b)))
  ++  lte  ~/(%lte |=([a=@rh b=@rh] (lte:ma a b)))
  ++  equ  ~/(%equ |=([a=@rh b=@rh] (equ:ma a b)))
  ++  gte  ~/(%gte |=([a=@rh b=@rh] (gte:ma a b)))
  ++  gth  ~/(%gth |=([a=@rh b=@rh] (gth:ma a b)))
  ::  Widens to single precision.
  ++  tos  |=(a=@rh (bit:rs (sea a)))
  ::  Narrows from single precision.
  ++  fos  |=(a=@rs (bit (sea:rs a)))
  --
::  Half precision to decimal, for printing.
++  rlyh  |=(a=@rh `dn`(drg:rh a))
::  Decimal to half precision, for reading.
++  rylh  |=(a=dn ^-(@rh (grd:rh a)))
::  +rs: Single precision: the arms of ff for @rs.
++  rs
  ^|
  ~%  %rs  +>  ~
  |_  r=?(%n %u %d %z)
  ++  ma  %*(. ff r r, w 8, p 23, b --127)
  ++  sig  |=(a=@rs `?`(sig:ma a))
  ++  exp  |=(a=@rs `@s`(exp:ma a))
  ++  sea  |=(a=@rs (sea:ma a))
  ++  bit  |=(a=fn ^-(@rs (bit:ma a)))
  ++  sun  |=(a=@u ^-(@rs (sun:ma a)))
  ++  san  |=(a=@s ^-(@rs (san:ma a)))
  ++  grd  |=(a=dn ^-(@rs (grd:ma a)))
  ++  drg  |=(a=@rs `dn`(drg:ma a))
  ++  toi  ~/(%toi |=(a=@rs `(unit @s)`(toi:ma a)))
  ++  add  ~/(%add |=([a=@rs b=@rs] ^-(@rs (add:ma a b))))
  ++  sub  ~/(%sub |=([a=@rs b=@rs] ^-(@rs (sub:ma a b))))
  ++  mul  ~/(%mul |=([a=@rs b=@rs] ^-(@rs (mul:ma a b))))
  ++  div  ~/(%div |=([a=@rs b=@rs] ^-(@rs (div:ma a b))))
  ++  fma  ~/(%fma |=([a=@rs b=@rs c=@rs] ^-(@rs (fma:ma a b c))))
  ++  sqt  ~/(%sqt |=(a=@rs ^-(@rs (sqt:ma a))))
  ++  lth  ~/(%lth |=([a=@rs b=@rs] (lth:ma a b)))
  ++  lte  ~/(%lte |=([a=@rs b=@rs] (lte:ma a b)))
  ++  equ  ~/(%equ |=([a=@rs b=@rs] (equ:ma a b)))
  ++  gte  ~/(%gte |=([a=@rs b=@rs] (gte:ma a b)))
  ++  gth  ~/(%gth |=([a=@rs b=@rs] (gth:ma a b)))
  --
::  Single precision to decimal, for printing.
++  rlys  |=(a=@rs `dn`(drg:rs a))
::  Decimal to single precision, for reading.
++  ryls  |=(a=dn ^-(@rs (grd:rs a)))
::  +rd: Double precision: the arms of ff for @rd.
++  rd
  ^|
  ~%  %rd  +>  ~
  |_  r=?(%n %u %d %z)
  ++  ma  %*(. ff r r, w 11, p 52, b --1.023)
  ++  sig  |=(a=@rd `?`(sig:ma a))
  ++  exp  |=(a=@rd `@s`(exp:ma a))
  ++  sea  |=(a=@rd (sea:ma a))
  ++  bit  |=(a=fn ^-(@rd (bit:ma a)))
  ++  sun  |=(a=@u ^-(@rd (sun:ma a)))
  ++  san  |=(a=@s ^-(@rd (san:ma a)))
  ++  grd  |=(a=dn ^-(@rd (grd:ma a)))
  ++  drg  |=(a=@rd `dn`(drg:ma a))
  ++  toi  ~/(%toi |=(a=@rd `(unit @s)`(toi:ma a)))
  ++  add  ~/(%add |=([a=@rd b=@rd] ^-(@rd (add:ma a b))))
  ++  sub  ~/(%sub |=([a=@rd b=@rd] ^-(@rd (sub:ma a b))))
  ++  mul  ~/(%mul |=([a=@rd b=@rd] ^-(@rd (mul:ma a b))))
  ++  div  ~/(%div |=([a=@rd b=@rd] ^-(@rd (div:ma a b))))
  ++  fma  ~/(%fma |=([a=@rd b=@rd c=@rd] ^-(@rd (fma:ma a b c))))
  ++  sqt  ~/(%sqt |=(a=@rd ^-(@rd (sqt:ma a))))
  ++  lth  ~/(%lth |=([a=@rd b=@rd] (lth:ma a b)))
  ++  lte  ~/(%lte |=([a=@rd b=@rd] (lte:ma a b)))
  ++  equ  ~/(%equ |=([a=@rd b=@rd] (equ:ma a b)))
  ++  gte  ~/(%gte |=([a=@rd b=@rd] (gte:ma a b)))
  ++  gth  ~/(%gth |=([a=@rd b=@rd] (gth:ma a b)))
  --
::  Double precision to decimal, for printing.
++  rlyd  |=(a=@rd `dn`(drg:rd a))
::  Decimal to double precision, for reading.
++  ryld  |=(a=dn ^-(@rd (grd:rd a)))
::  +rq: Quadruple precision: the arms of ff for @rq.
++  rq
  ^|
  ~%  %rq  +>  ~
  |_  r=?(%n %u %d %z)
  ++  ma  %*(. ff r r, w 15, p 112, b --16.383)
  ++  sig  |=(a=@rq `?`(sig:ma a))
  ++  exp  |=(a=@rq `@s`(exp:ma a))
  ++  sea  |=(a=@rq (sea:ma a))
  ++  bit  |=(a=fn ^-(@rq (bit:ma a)))
  ++  sun  |=(a=@u ^-(@rq (sun:ma a)))
  ++  san  |=(a=@s ^-(@rq (san:ma a)))
  ++  grd  |=(a=dn ^-(@rq (grd:ma a)))
  ++  drg  |=(a=@rq `dn`(drg:ma a))
  ++  toi  ~/(%toi |=(a=@rq `(unit @s)`(toi:ma a)))
  ++  add  ~/(%add |=([a=@rq b=@rq] ^-(@rq (add:ma a b))))
  ++  sub  ~/(%sub |=([a=@rq b=@rq] ^-(@rq (sub:ma a b))))
  ++  mul  ~/(%mul |=([a=@rq b=@rq] ^-(@rq (mul:ma a b))))
  ++  div  ~/(%div |=([a=@rq b=@rq] ^-(@rq (div:ma a b))))
  ++  fma  ~/(%fma |=([a=@rq b=@rq c=@rq] ^-(@rq (fma:ma a b c))))
  ++  sqt  ~/(%sqt |=(a=@rq ^-(@rq (sqt:ma a))))
  ++  lth  ~/(%lth |=([a=@rq b=@rq] (lth:ma a b)))
  ++  lte  ~/(%lte |=([a=@rq b=@rq] (lte:ma a b)))
  ++  equ  ~/(%equ |=([a=@rq b=@rq] (equ:ma a b)))
  ++  gte  ~/(%gte |=([a=@rq b=@rq] (gte:ma a b)))
  ++  gth  ~/(%gth |=([a=@rq b=@rq] (gth:ma a b)))
  --
::  Quadruple precision to decimal, for printing.
++  rlyq  |=(a=@rq `dn`(drg:rq a))
::  Decimal to quadruple precision, for reading.
++  rylq  |=(a=dn ^-(@rq (grd:rq a)))
--
