::  3b. Floating point of any precision.
|%
+|  %floating-point
::  +fl: A floating-point format, by default the quadruple one. It has p bits of precision and
::  exponents from v to v plus w. It rounds by r: to nearest, up, down, to zero or away from
::  zero. By d, tiny numbers are denormal, are flushed to zero, or the exponent has no bounds.
++  fl
  =/  [[p=@u v=@s w=@u] r=?(%n %u %d %z %a) d=?(%d %f %i)]  [[113 -16.494 32.765] %n %d]
  ::  The inner core works on magnitudes: a times two to the e, where a is not zero.
  =>  ~%  %cofl  +>  ~
      |%
      ::  The precision, which must be at least two bits.
      ++  prc  ?>((gte p 2) p)
      ::  What becomes of tiny numbers.
      ++  den  d
      ::  The least exponent.
      ++  emn  v
      ::  The greatest exponent.
      ++  emx  (sum:si v (sun:si w))
      ::  The power of two above every finite number.
      ++  lfe  (sum:si (sun:si prc) emx)
      ::  Zero.
      ++  zer  [e=--0 a=0]
      ::  The smallest denormal number.
      ++  spd  [e=emn a=1]
      ::  The smallest normal number.
      ++  spn  [e=emn a=(rsh 0 (bex prc))]
      ::  The largest finite number.
      ++  lfn  [e=emx a=(dec (bex prc))]
      ::  The rounding mode that does to a magnitude what r does to its negation.
      ++  swr  ?+(r r %u %d, %d %u)
      ::  Negates.
      ++  fli  |=(a=fn `fn`?-(-.a %n a, %i [%i !s.a], %f [%f !s.a +>.a]))
      ::  A number that must be finite.
      ++  ned
        |=  a=fn
        ^-  [%f s=? e=@s a=@u]
        ?.(?=(%f -.a) ~_(leaf+"need-float" !!) a)
      ::  Multiplies by two to the b, without rounding.
      ++  shf  |=([a=fn b=@s] =/(whole a ?.(?=([%f *] a) whole a(e (sum:si b e.a)))))
      ::  The exponent of the highest set bit.
      ++  ibl  |=(a=[e=@s a=@u] `@s`(sum:si e.a (sun:si (dec (xeb a.a)))))
      ::  The same number with an odd significand.
      ++  uni
        |=  a=[e=@s a=@u]
        |-(?.(=(0 (mod a.a 2)) a $(e.a (sum:si --1 e.a), a.a (rsh 0 a.a))))
      ::  The same number with as many bits as the precision and the least exponent allow.
      ++  xpd
        |=  a=[e=@s a=@u]
        ?:  (gte (xeb a.a) prc)  a
        =/  missing  (^sub prc (xeb a.a))
        =/  room  (dif:si e.a emn)
        =/  shift  ?:(=(%i d) missing ?:((syn:si room) (min missing (abs:si room)) 0))
        a(e (dif:si e.a (sun:si shift)), a (lsh [0 shift] a.a))
      ::  Rounds by t: floor, ceiling, next smaller, next larger, or nearest with ties to even,
      ::  away from zero or towards it. Unless s, the true value is a little more than a.
      ++  lug
        ~/  %lug
        |=  [t=?(%fl %ce %sm %lg %ne %na %nt) a=[e=@s a=@u] s=?]
        ^-  fn
        ?<  =(0 a.a)
        =/  bits  prc
        =/  excess  (^sub (max bits (xeb a.a)) bits)
        ?>  |(s !=(0 excess))
        =/  shortfall  (dif:si emn e.a)
        =?  excess  &(!=(%i d) (syn:si shortfall))  (max excess (abs:si shortfall))
        =/  dropped  (end [0 excess] a.a)
        =/  kept=[e=@s a=@u]  (xpd (sum:si e.a (sun:si excess)) (rsh [0 excess] a.a))
        =/  exact  &(s =(0 dropped))
        =/  half-or-more  &(!=(0 dropped) =(excess (xeb dropped)))
        =/  tie  &(s half-or-more =(0 (dis dropped (dec dropped))))
        =/  up=?
          ?-  t
            ?(%fl %sm)  |
            %lg  &
            %ce  !exact
            %na  half-or-more
            %nt  &(half-or-more !tie)
            %ne  &(half-or-more !&(tie =(0 (mod a.kept 2))))
          ==
        =?  a.kept  up  +(a.kept)
        =?  kept  &(=(%sm t) exact)
          =/  finer  (dec (lsh 0 a.kept))
          ?:  |((gth (xeb finer) bits) &(!=(%i d) =(emn e.kept)))  [e.kept (dec a.kept)]
          [(dif:si e.kept --1) finer]
        =?  kept  (gth (xeb a.kept) bits)  [(sum:si e.kept --1) (rsh 0 a.kept)]
        ?:  =(0 a.kept)  [%f & zer]
        ?:  &(!=(%i d) =(--1 (cmp:si e.kept emx)))  [%i &]
        ?:  &(=(%f d) !=(bits (xeb a.kept)))  [%f & zer]
        [%f & kept]
      ::  Rounds by the current mode. Unless t, the true value is a little more than a.
      ++  rau
        |=  [a=[e=@s a=@u] t=?]
        `fn`(lug ?+(r %ne ?(%u %a) %ce, ?(%d %z) %fl) a t)
      ::  Rounds an exact value by the current mode.
      ++  rou  |=(a=[e=@s a=@u] `fn`(rau a &))
      ::  Adds, exactly if e. A term far below the other's last place only steers the rounding.
      ++  add
        |=  [a=[e=@s a=@u] b=[e=@s a=@u] e=?]
        ^-  fn
        =/  apart  (dif:si e.a e.b)
        ?.  (syn:si apart)  $(a b, b a)
        =/  total  |.([e.b (^add a.b (lsh [0 (abs:si apart)] a.a))])
        ?:  e  [%f & (total)]
        =/  spare  (^sub prc (min prc (xeb a.a)))
        ?:  (lte (abs:si apart) (^add spare (xeb a.b)))  (rou (total))
        (lug ?+(r %na ?(%u %a) %lg, ?(%d %z) %fl) a &)
      ::  Subtracts, exactly if e, with the same short cut.
      ++  sub
        |=  [a=[e=@s a=@u] b=[e=@s a=@u] e=?]
        ^-  fn
        =/  apart  (dif:si e.a e.b)
        ?.  (syn:si apart)  (fli $(a b, b a, r swr))
        =/  spare  (^sub prc (min prc (xeb a.a)))
        ?:  &(!e (gth (abs:si apart) +((^add spare (xeb a.b)))))
          (lug ?+(r %nt ?(%u %a) %ce, ?(%d %z) %sm) a &)
        =/  aligned  (lsh [0 (abs:si apart)] a.a)
        ?:  =(aligned a.b)  [%f & zer]
        =/  positive  (gth aligned a.b)
        =/  size  [e.b (^sub (max aligned a.b) (min aligned a.b))]
        ?:  e  [%f positive size]
        ?:(positive (rou size) (fli (rou(r swr) size)))
      ::  Multiplies.
      ++  mul
        |=  [a=[e=@s a=@u] b=[e=@s a=@u]]
        `fn`(rau [(sum:si e.a e.b) (^mul a.a a.b)] &)
      ::  Divides, first widening a until the quotient has more bits than the precision.
      ++  div
        |=  [a=[e=@s a=@u] b=[e=@s a=@u]]
        ^-  fn
        =/  wanted  +((^add prc (xeb a.b)))
        =/  shift  (^sub wanted (min wanted (xeb a.a)))
        =/  quotient  (dvr (lsh [0 shift] a.a) a.b)
        (rau [(dif:si e.a (sum:si e.b (sun:si shift))) p.quotient] =(0 q.quotient))
      ::  The square root, first widening a likewise and making its exponent even.
      ++  sqt
        |=  a=[e=@s a=@u]
        ^-  fn
        =/  wanted  (lsh 0 +(prc))
        =/  shift  (^sub wanted (min wanted (xeb a.a)))
        =.  shift  (^add shift (mod (^add shift (abs:si e.a)) 2))
        =/  root  (^sqt (lsh [0 shift] a.a))
        (rau [(fra:si (dif:si e.a (sun:si shift)) --2) p.root] =(0 q.root))
      ::  Whether a is below b. Significands are lined up only when the highest bits are level.
      ++  lth
        |=  [a=[e=@s a=@u] b=[e=@s a=@u]]
        ^-  ?
        ?:  =(e.a e.b)  (^lth a.a a.b)
        ?.  =((ibl a) (ibl b))  !(syn:si (dif:si (ibl a) (ibl b)))
        (^lth (lsh [0 (xeb a.b)] a.a) (lsh [0 (xeb a.a)] a.b))
      ::  Whether a equals b.
      ++  equ
        |=  [a=[e=@s a=@u] b=[e=@s a=@u]]
        ^-  ?
        &(=((ibl a) (ibl b)) =((lsh [0 (xeb a.b)] a.a) (lsh [0 (xeb a.a)] a.b)))
      ::  Rounds to an integer by the current mode.
      ++  toj
        |=  a=[e=@s a=@u]
        ^-  fn
        ?:  (syn:si e.a)  [%f & a]
        =/  places  (abs:si e.a)
        =/  whole  (rsh [0 places] a.a)
        =/  fraction  (end [0 places] a.a)
        =;  up=?  [%f & --0 ?:(up +(whole) whole)]
        ?-  r
          ?(%d %z)  |
          ?(%u %a)  !=(0 fraction)
          %n  (gth (xeb (dec (^add (max 1 (lsh 0 fraction)) (mod whole 2)))) places)
        ==
      ::  The shortest decimal that reads back as a, as an exponent and digits. This is Steele
      ::  and White's method: the value is top over bottom, and its neighbours are the gaps away.
      ++  drg
        |=  a=[e=@s a=@u]
        ^-  [@s @u]
        ?<  =(0 a.a)
        =.  a  (xpd a)
        =/  scale  (bex (abs:si e.a))
        =/  [last-place=@ bottom=@]  ?:((syn:si e.a) [scale 1] [1 scale])
        =/  stretch  ?:(&(=(a.a a:spn) |(=(%i d) !=(emn e.a))) 2 1)
        =/  state
          :*  top=:(^mul stretch last-place a.a)
              gap-below=last-place
              gap-above=(^mul stretch last-place)
              exponent=--0
          ==
        =.  bottom  (^mul stretch bottom)
        =/  tenfold
          |=  _state
          [(^mul 10 top) (^mul 10 gap-below) (^mul 10 gap-above) (dif:si exponent --1)]
        =.  state  |-(^+(state ?:((gte (^mul 10 top.state) bottom) state $(state (tenfold state)))))
        |-  ^-  [@s @u]
        ?:  (gte (^add (lsh 0 top.state) gap-above.state) (lsh 0 bottom))
          $(bottom (^mul 10 bottom), exponent.state (sum:si exponent.state --1))
        =|  digits=@
        |-  ^-  [@s @u]
        =.  state  (tenfold state)
        =^  digit  top.state  `[@ @]`(dvr top.state bottom)
        =.  digits  (^add (^mul 10 digits) digit)
        =/  twice  (lsh 0 top.state)
        =/  may-stop  (^lth twice gap-below.state)
        =/  may-round-up  (gth (^add twice gap-above.state) (lsh 0 bottom))
        ?:  &(may-round-up |(!may-stop (gth twice bottom)))  [exponent.state +(digits)]
        ?:(may-stop [exponent.state digits] $)
      --
  ::  The outer core adds signs, zeros, infinities and not-a-number, as IEEE 754 has them.
  |%
  ::  The sign; positive for not-a-number.
  ++  syn  |=(a=fn `?`?-(-.a %n &, %i s.a, %f s.a))
  ::  The magnitude.
  ++  abs  |=(a=fn `fn`?:((syn a) a (fli a)))
  ::  Rounds to the format.
  ++  rou
    |=  a=fn
    ^-  fn
    ?.  ?=(%f -.a)  a
    ?:  =(0 a.a)  [%f s.a zer]
    ?:(s.a (^rou +>.a) (fli (^rou(r swr) +>.a)))
  ::  Rounds to an integer.
  ++  toj
    |=  a=fn
    ^-  fn
    ?.  ?=(%f -.a)  a
    ?:  =(0 a.a)  [%f s.a zer]
    ?:(s.a (^toj +>.a) (fli (^toj(r swr) +>.a)))
  ::  Rounds to a signed integer, if finite.
  ++  toi
    |=  a=fn
    ^-  (unit @s)
    =/  whole  (toj a)
    ?.(?=(%f -.whole) ~ `(new:si s.whole (lsh [0 (abs:si e.whole)] a.whole)))
  ::  The float nearest a natural.
  ++  sun  |=(a=@u `fn`(rou %f & --0 a))
  ::  The float nearest a signed integer.
  ++  san  |=(a=@s `fn`(rou %f (syn:si a) --0 (abs:si a)))
  ::  Adds without rounding.
  ++  ead
    |=  [a=fn b=fn]
    ^-  fn
    ?.  ?=(%f -.a)  ?:(|(?=(%f -.b) =(a b)) a [%n ~])
    ?.  ?=(%f -.b)  b
    ?:  &(=(0 a.a) =(0 a.b))  [%f ?:(=(s.a s.b) s.a !=(%d r)) zer]
    ?:  =(0 a.a)  b
    ?:  =(0 a.b)  a
    =/  size  (ned ?:(=(s.a s.b) (^add +>.a +>.b &) (^sub +>.a +>.b &)))
    ?:(=(0 a.size) [%f !=(%d r) zer] size(s =(s.a s.size)))
  ::  Adds. A sum that comes to zero is negative only when rounding down.
  ++  add
    |=  [a=fn b=fn]
    ^-  fn
    ?.  &(?=(%f -.a) ?=(%f -.b) !=(0 a.a) !=(0 a.b))  (rou (ead a b))
    =/  total=fn
      ?.  =(s.a s.b)  ?:(s.a (^sub +>.a +>.b |) (^sub +>.b +>.a |))
      ?:(s.a (^add +>.a +>.b |) (fli (^add(r swr) +>.a +>.b |)))
    ?:(?=([%f * * %0] total) [%f !=(%d r) zer] total)
  ::  Subtracts.
  ++  sub  |=([a=fn b=fn] `fn`(add a (fli b)))
  ::  Multiplies without rounding.
  ++  emu
    |=  [a=fn b=fn]
    ^-  fn
    =/  sign  =((syn a) (syn b))
    =/  zero  |(?=([%f * * %0] a) ?=([%f * * %0] b))
    ?:  &(?=(%f -.a) ?=(%f -.b))
      [%f sign ?:(zero zer [(sum:si e.a e.b) (^^mul a.a a.b)])]
    ?:(|(zero =(%n -.a) =(%n -.b)) [%n ~] [%i sign])
  ::  Multiplies.
  ++  mul  |=([a=fn b=fn] `fn`(rou (emu a b)))
  ::  Multiplies a by b and adds c, rounding once.
  ++  fma  |=([a=fn b=fn c=fn] `fn`(add (emu a b) c))
  ::  Divides.
  ++  div
    |=  [a=fn b=fn]
    ^-  fn
    =/  sign  =((syn a) (syn b))
    ?.  ?=(%f -.a)  ?:(&(?=(%i -.a) ?=(%f -.b)) [%i sign] [%n ~])
    ?.  ?=(%f -.b)  ?:(?=(%i -.b) [%f sign zer] [%n ~])
    ?:  =(0 a.b)  ?:(=(0 a.a) [%n ~] [%i sign])
    ?:  =(0 a.a)  [%f sign zer]
    ?:(sign (^div +>.a +>.b) (fli (^div(r swr) +>.a +>.b)))
  ::  One over a.
  ++  inv  |=(a=fn `fn`(div [%f & --0 1] a))
  ::  The square root.
  ++  sqt
    |=  a=fn
    ^-  fn
    ?:  ?=([%f * * %0] a)  [%f s.a zer]
    ?.  (syn a)  [%n ~]
    ?:(?=(%f -.a) (^sqt +>.a) a)
  ::  Whether a is below b. Like the other comparisons, it has no answer for not-a-number.
  ++  lth
    |=  [a=fn b=fn]
    ^-  (unit ?)
    ?:  |(=(%n -.a) =(%n -.b))  ~
    ::  Minus infinity, negative, zero, positive and infinity rank from 0 to 4.
    =/  rank
      |=  number=fn
      ?:  ?=([%f * * %0] number)  2
      ?:(?=(%f -.number) ?:(s.number 3 1) ?:((syn number) 4 0))
    ?.  &(?=(%f -.a) ?=(%f -.b) =((rank a) (rank b)) !=(0 a.a))
      `(^^lth (rank a) (rank b))
    `?:(s.a (^lth +>.a +>.b) (^lth +>.b +>.a))
  ::  Whether a is above b.
  ++  gth  |=([a=fn b=fn] `(unit ?)`(lth b a))
  ::  Whether a is at least b.
  ++  gte  |=([a=fn b=fn] `(unit ?)`(bind (lth a b) |=(below=? !below)))
  ::  Whether a is at most b.
  ++  lte  |=([a=fn b=fn] `(unit ?)`(gte b a))
  ::  Whether a equals b.
  ++  equ
    |=  [a=fn b=fn]
    `(unit ?)`(clef (lte a b) (gte a b) |=([most=? least=?] `&(most least)))
  ::  The shortest decimal that reads back as a.
  ++  drg
    |=  a=fn
    ^-  dn
    ?.(?=(%f -.a) a [%d s.a ?:(=(0 a.a) [--0 0] (^drg +>.a))])
  ::  The float nearest a decimal, whatever the rounding mode.
  ++  grd
    |=  a=dn
    ^-  fn
    ?.  ?=(%d -.a)  a
    =/  places  (abs:si e.a)
    =/  operands  [[%f s.a --0 a.a] [%f & (sun:si places) (pow 5 places)]]
    ?:((syn:si e.a) (mul(r %n) operands) (div(r %n) operands))
  --
--
