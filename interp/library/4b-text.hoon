::  4b. Text: case, sanity, UTF-8 and the escapes of @ta.
|%
+|  %text-processing
::  +crip: A cord from a tape.
++  crip  |=(a=tape ^-(@t (rap 3 a)))
::  +trip: A tape from a cord.
++  trip
  ~/  %trip
  |=(a=@ `tape`(rip 3 a))
::  +cass: Lower case, for ASCII.
++  cass  |=(vib=tape `tape`(turn vib |=(c=@ `@`?:(|((lth c 'A') (gth c 'Z')) c (con c 32)))))
::  +cuss: Upper case, for ASCII.
++  cuss  |=(vib=tape `tape`(turn vib |=(c=@ `@`?:(|((lth c 'a') (gth c 'z')) c (mix c 32)))))
::  +runt: Puts a copies of b in front of a tape.
++  runt  |=([[a=@ b=@] c=tape] `tape`(weld `tape`(reap a b) c))
::  +trim: The first a items, and the rest.
++  trim
  |*  [a=@ b=(list)]
  ^+  [p=b q=b]
  ?~  b  [~ ~]
  ?:  =(0 a)  [~ b]
  =/  later  $(a (dec a), b t.b)
  later(p [i.b p.later])
::  +mesc: Escapes backslashes, single quotes and bytes that do not print.
++  mesc
  |=  vib=tape
  ^-  tape
  %+  reel  vib
  |=  [byte=@ later=tape]
  ^-  tape
  ?:  =('\\' byte)  [byte byte later]
  ?:  &((gte byte ' ') (lte byte '~') !=('\'' byte))  [byte later]
  ['\\' (weld ~(rux at byte) `tape`['/' later])]
::  +sane: Makes a gate that says whether an atom suits an aura. Only text auras refuse any.
++  sane
  |=  a=@ta
  |=  b=@
  ^-  ?
  ?.  =('t' (end 3 a))  &
  =/  bytes  (rip 3 b)
  =/  letter  |=(byte=@ &((gte byte 'a') (lte byte 'z')))
  =/  symbolic  |=(byte=@ |((letter byte) =('-' byte) &((gte byte '0') (lte byte '9'))))
  ?:  =(%tas a)  |(=(0 b) &((letter (end 3 b)) (levy bytes symbolic)))
  ?:  =(%ta a)  (levy bytes |=(byte=@ |((symbolic byte) ?=(?(%'.' %'_' %'~') byte))))
  =|  owed=@
  |-  ^-  ?
  ?~  bytes  =(0 owed)
  ?.  =(0 owed)  &((gte i.bytes 0x80) $(bytes t.bytes, owed (dec owed)))
  &(|((gte i.bytes 32) =(10 i.bytes)) $(bytes t.bytes, owed (dec (teff i.bytes))))
::  +sand: Makes a gate that keeps an atom if it suits an aura.
++  sand  |=(a=@ta (flit (sane a)))
::  +ruth: A noun that must be an atom. The aura is not checked.
++  ruth  |=([a=@ta b=*] `@`?>(?=(@ b) b))
::  +teff: The bytes in the first character, which may not be a control character other than newline.
++  teff
  |=  a=@t
  ^-  @
  ?:  =(0 a)  0
  =/  first  (end 3 a)
  ?:  (gte first 0xf0)  4
  ?:  (gte first 0xe0)  3
  ?:  (gte first 0x80)  2
  ?<(&((lth first 32) !=(10 first)) 1)
::  +tuft: UTF-8 from UTF-32. Zeros are dropped.
++  tuft
  |=  a=@c
  ^-  @t
  %+  rap  3
  %+  turn  (rip 5 a)
  |=  point=@
  ^-  @
  ?:  (lth point 0x80)  point
  =/  [following=@ marker=@]
    ?:((lth point 0x800) [1 0xc0] ?:((lth point 0x1.0000) [2 0xe0] [3 0xf0]))
  =/  first  (con marker (cut 0 [(mul 6 following) (sub 6 following)] point))
  =/  sextets  (turn (gulf 0 (dec following)) |=(index=@ (cut 0 [(mul 6 index) 6] point)))
  (rep 3 first (flop (turn sextets |=(sextet=@ (con 0x80 sextet)))))
::  +taft: UTF-32 from UTF-8, which must be in its shortest form.
++  taft
  |=  a=@t
  ^-  @c
  ?:  =(0 a)  `@`0
  =/  size  (teff a)
  =/  point=@
    ?:  =(1 size)  (end 3 a)
    %+  roll  (gulf 1 (dec size))
    |:  [index=*@ high=(end [0 (sub 7 size)] a)]
    (con (lsh [0 6] high) (cut 0 [(mul 8 index) 6] a))
  ?>  =((end [3 size] a) (tuft point))
  (con point (lsh 5 $(a (rsh [3 size] a))))
::  +tuba: The characters of a tape.
++  tuba  |=(a=tape `(list @c)`(rip 5 (taft (crip a))))
::  +tufa: A tape of characters.
++  tufa
  |=  a=(list @c)
  `tape`(reel a |=([point=@c later=tape] (weld (trip (tuft point)) later)))
::  +wack: Escapes the underscores and tildes of a knot.
++  wack
  |=  a=@ta
  ^-  @ta
  (rap 3 (rut 3 a |=(byte=@ `@`?+(byte byte %'_' '~-', %'~' '~~'))))
::  +wick: Undoes wack, unless an escape is unknown.
++  wick
  |=  a=@
  =/  bytes  (rip 3 a)
  =|  done=@ta
  |-  ^-  (unit @ta)
  ?~  bytes  `done
  ?.  =('~' i.bytes)  $(bytes t.bytes, done (cat 3 done i.bytes))
  ?.  ?=([?(%'~' %'-') *] t.bytes)  ~
  $(bytes t.t.bytes, done (cat 3 done ?:(=('-' i.t.bytes) '_' '~')))
::  +wood: Escapes any text into a knot.
++  wood
  |=  a=@t
  ^-  @ta
  %+  rap  3
  %^  rut  5  (taft a)
  |=  point=@
  ^-  @
  ?:  |(&((gte point 'a') (lte point 'z')) &((gte point '0') (lte point '9')))  point
  ?+  point  (crip "~{((x-co:co 1) point)}.")
    %'-'  point
    %' '  '.'
    ?(%'.' %'~')  (cat 3 '~' point)
  ==
::  +woad: Undoes wood. A bad escape is a crash.
++  woad
  |=  a=@ta
  ^-  @t
  =/  bytes  (rip 3 a)
  |-  ^-  @
  ?~  bytes  0
  ?.  =('~' i.bytes)  (cat 3 ?:(=('.' i.bytes) ' ' i.bytes) $(bytes t.bytes))
  ?:  ?=([?(%'.' %'~') *] t.bytes)  (cat 3 i.t.bytes $(bytes t.t.bytes))
  =/  [digits=(list @) point=@]  [t.bytes 0]
  |-  ^-  @
  ?>  ?=(^ digits)
  ?:  =('.' i.digits)  (cat 3 (tuft point) ^$(bytes t.digits))
  =/  value  (need (find ~[i.digits] "0123456789abcdefghijklmnopqrstuvwxyz"))
  $(digits t.digits, point (add value (mul 16 point)))
::  +at: Old ways to print an atom, which show still uses.
++  at
  |_  a=@
  ::  In base b, with digits drawn by d and set in groups, in front of c.
  ++  rum
    |=  [b=@ c=tape d=$-(@ @)]
    ^-  tape
    =/  [group=@ separator=@]  ?:(=(10 b) [3 ','] [4 '-'])
    =/  room  group
    ?:  =(0 a)  [(d 0) c]
    |-  ^-  tape
    ?:  =(0 a)  c
    ?:  =(0 room)  $(room group, c [separator c])
    $(room (dec room), a (div a b), c [(d (mod a b)) c])
  ::  In binary.
  ++  rub  `tape`(weld "0b" (rum 2 ~ |=(digit=@ ~(d ne digit))))
  ::  In decimal.
  ++  rud  (rum 10 ~ |=(digit=@ ~(d ne digit)))
  ::  In hexadecimal.
  ++  rux  `tape`(weld "0x" (rum 16 ~ |=(digit=@ ~(x ne digit))))
  ::  In base 64.
  ++  ruv
    =/  digits  'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-+'
    `tape`(weld "0v" (rum 64 ~ |=(digit=@ (cut 3 [digit 1] digits))))
  ::  As a flag, which it must be.
  ++  rf  `tape`?>((lte a 1) ?:(=(0 a) "&" "|"))
  ::  As null, which it must be.
  ++  rn  `tape`?>(=(0 a) "~")
  ::  As a quoted cord.
  ++  rt  `tape`"'{(mesc (trip a))}'"
  ::  The same.
  ++  rta  rt
  ::  As a term.
  ++  rtam  `tape`"%{(trip a)}"
  ::  As a term if it looks like one, else in decimal if it is small, else in hexadecimal.
  ++  r
    =/  wordlike  |=(byte=@ |(=('-' byte) &((gte byte 'a') (lte byte 'z'))))
    ?:  &((gth a 0xff) (levy (rip 3 a) wordlike))  rtam
    ?:((gth a 0xffff) rux rud)
  ::  In syllables, as before @p: each 32 bits make one or two words, masked by what is above.
  ++  rup
    |^  `tape`['-' (groups a (met 3 a))]
    ++  groups
      |=  [value=@ bytes=@]
      ^-  tape
      ?:  (gth (met 5 value) 1)
        "{(groups (rsh 5 value) (sub bytes 4))}--{(groups (end 5 value) 4)}"
      ?:  =(0 bytes)  "~"
      ?:  =(1 bytes)  (trip (tos:po value))
      ?:  =(2 bytes)  (word value)
      =/  high  (rsh 4 value)
      "{(groups high (met 3 high))}-{(word (mix high (end 4 value)))}"
    ++  word
      |=  value=@
      =/  high  (rsh 3 value)
      (trip (cat 3 (tod:po high) (tos:po (mix high (end 3 value)))))
    --
  --
--
