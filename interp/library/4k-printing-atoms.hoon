::  4k. Printing literals. Text is built from the right, in front of the tape rep.
|%
+|  %atom-printing
::  The printer for a coin, over the printers for each base.
++  co
  ~%  %co  ..co  ~
  =|  rep=tape
  =>  |%
      ::  Makes a gate that feeds par the digits of a number in base bas, at least min of them,
      ::  lowest first. Each comes with whether the number is used up, and the text so far.
      ++  em-co
        |=  [[bas=@ min=@] par=$-([? @ tape] tape)]
        |=  hol=@
        ^-  tape
        =|  count=@
        |-  ^-  tape
        ?:  &((gte count min) =(0 hol))  rep
        =/  split  (dvr hol bas)
        $(count +(count), hol p.split, rep (par =(0 p.split) q.split rep))
      ::  Makes a gate that prints digits drawn by dug, with a dot between groups of gop.
      ++  ox-co
        |=  [[bas=@ gop=@] dug=$-(@ @)]
        %+  em-co  [(pow bas gop) 0]
        |=  [highest=? group=@ later=tape]
        =/  push  |=([? digit=@ text=tape] `tape`[(dug digit) text])
        =/  digits  ((em-co(rep later) [bas ?:(highest 0 gop)] push) group)
        `tape`?:(highest digits ['.' digits])
      ::  Makes a gate that prints dop blocks of size buz, each after a dot.
      ++  ro-co
        |=  [[buz=@ bas=@ dop=@] dug=$-(@ @)]
        |=  hol=@
        ^-  tape
        ?:  =(0 dop)  rep
        =/  push  |=([? digit=@ text=tape] `tape`[(dug digit) text])
        $(dop (dec dop), hol (rsh buz hol), rep ['.' ((em-co [bas 1] push) (end buz hol))])
      ::  Puts a decimal point after exp digits, padding with zeros on either side.
      ++  ed-co
        |=  [exp=@s int=tape]
        ^-  tape
        =/  places  (abs:si exp)
        ?:  |(=(--0 exp) !(syn:si exp))  ['0' '.' (runt [places '0'] int)]
        ?:  (gte places (lent int))  (weld int (runt [(sub places (lent int)) '0'] ~))
        "{(scag places int)}.{(slag places int)}"
      --
  =>  |%
      ::  Makes a gate that prints at least min decimal digits.
      ++  d-co  |=(min=@ (em-co [10 min] |=([? digit=@ text=tape] [~(d ne digit) text])))
      ::  The same in hexadecimal.
      ++  x-co  |=(min=@ (em-co [16 min] |=([? digit=@ text=tape] [~(x ne digit) text])))
      ::  The same in base 32.
      ++  v-co  |=(min=@ (em-co [32 min] |=([? digit=@ text=tape] [~(v ne digit) text])))
      ::  The same in base 64.
      ++  w-co  |=(min=@ (em-co [64 min] |=([? digit=@ text=tape] [~(w ne digit) text])))
      ::  Base 58.
      ++  c-co  (em-co [58 1] |=([? digit=@ text=tape] [~(c ne digit) text]))
      ::  Decimal.
      ++  a-co  ~/(%a-co |=(dat=@ ((d-co 1) dat)))
      ::  Decimal of two digits or more.
      ++  y-co  |=(dat=@ ((d-co 2) dat))
      ::  Hexadecimal after 0x.
      ++  z-co  |=(dat=@ `tape`"0x{((x-co 1) dat)}")
      ::  Groups of four hexadecimal digits, each after a dot.
      ++  s-co
        |=  esc=(list @)
        `tape`(reel esc |:([group=*@ later=rep] `tape`['.' ((x-co(rep later) 4) group)]))
      ::  A decimal float, with an exponent if it would need three zeros or more. As in
      ::  Hoon 136, a tail in rep is taken for more digits.
      ++  r-co
        |=  a=dn
        ?:  ?=(%n -.a)  (weld "nan" rep)
        ?:  ?=(%i -.a)  (weld ?:(s.a "inf" "-inf") rep)
        =/  digits  (a-co a.a)
        =/  point  (sum:si e.a (sun:si (lent digits)))
        =/  exponent  (dif:si point --1)
        =/  plain  &(=(-1 (cmp:si e.a --3)) =(--1 (cmp:si exponent -3)))
        =/  unsigned
          %+  weld  (ed-co ?:(plain point --1) digits)
          `tape`?:(plain rep "e{?:((syn:si exponent) "" "-")}{(a-co (abs:si exponent))}")
        ?:(s.a unsigned ['-' unsigned])
      --
  |_  lot=coin
  ::  As a knot.
  ++  rent  ^-(@ta (crip rend))
  ::  As a tape in front of rom.
  ++  rear  |=(rom=tape rend(rep rom))
  ::  As a tape.
  ++  rend
    ^-  tape
    ?:  ?=(%blob -.lot)  "~0{((v-co 1) (jam p.lot))}"
    ?:  ?=(%many -.lot)
      :-  '.'
      %+  reel  p.lot
      |:  [item=*coin later=`tape`"__{rep}"]
      `tape`"_{(trip (wack rent(lot item)))}{later}"
    =/  [kind=@ variant=@ value=@]  [(end 3 p.p.lot) (cut 3 [1 1] p.p.lot) q.p.lot]
    =/  digit  |=(value=@ ~(w ne value))
    |^  ^-  tape
        ?+  kind  (z-co value)
          %n  ['~' rep]
          %u  (unsigned value)
          %s  (weld ?:((syn:si value) "--" "-") (unsigned (abs:si value)))
          %p  ['~' (ship (fein:ob value))]
          %q  ".~{syllables}{rep}"
          %c  "~-{(trip (wood (tuft value)))}{rep}"
          %f  ?+(value (z-co value) %0 ".y{rep}", %1 ".n{rep}")
          %d  ?+(variant (z-co value) %a date, %r span)
          %i  ?+  variant  (z-co value)
                %f  ((ro-co [3 10 4] digit) value)
                %s  ((ro-co [4 16 8] digit) value)
              ==
          %r  ?+  variant  (z-co value)
                %s  ".{(r-co (rlys value))}"
                %d  ".~{(r-co (rlyd value))}"
                %h  ".~~{(r-co (rlyh value))}"
                %q  ".~~~{(r-co (rlyq value))}"
              ==
          %t  ?.  =(%a variant)  "~~{(trip (wood value))}{rep}"
              "{?:(=(%tas (end [3 3] p.p.lot)) "" "~.")}{(trip value)}{rep}"
        ==
    ::  As in Hoon 136, zero loses the tail in rep.
    ++  unsigned
      |=  number=@
      ^-  tape
      ?:  =(%c variant)  "0c{(runt [(pad:fa number) '1'] (c-co (enc:fa number)))}"
      =/  grouped  |=([base=@ group=@] ((ox-co [base group] digit) number))
      =/  [prefix=tape digits=tape]
        ?+  variant  ["" (grouped 10 3)]
          %i  ["0i" (a-co number)]
          %b  ["0b" (grouped 2 4)]
          %x  ["0x" (grouped 16 4)]
          %v  ["0v" (grouped 32 5)]
          %w  ["0w" (grouped 64 5)]
        ==
      (weld prefix ?:(=(0 number) "0" digits))
    ++  word  |=(bits=@ (trip (cat 3 (tos:po (rsh 3 bits)) (tod:po (end 3 bits)))))
    ++  ship
      |=  name=@
      ^-  tape
      ?:  (lte name 0xff)  (weld (trip (tod:po name)) rep)
      =/  [written=@ text=tape]  [1 (weld (word (end 4 name)) rep)]
      |-  ^-  tape
      ?:  =(written (met 4 name))  text
      =/  hyphens  ?:(=(0 (mod written 4)) "--" "-")
      $(written +(written), text "{(word (cut 4 [written 1] name))}{hyphens}{text}")
    ++  syllables
      |-  ^-  tape
      ?:  (lte value 0xff)  (trip (tod:po value))
      ?:  (lte value 0xffff)  (word value)
      "{$(value (rsh 4 value))}-{(word (end 4 value))}"
    ++  fraction  |=(groups=(list @) `tape`?~(groups rep ['.' (s-co groups)]))
    ++  date
      ^-  tape
      =/  parts  (yore value)
      =/  [day=@ hour=@ minute=@ second=@ groups=(list @)]  t.parts
      =/  [plain=$-(@ tape) padded=$-(@ tape)]  [a-co(rep ~) y-co(rep ~)]
      %+  weld  "~{(plain y.parts)}{?:(a.parts "" "-")}.{(plain m.parts)}.{(plain day)}"
      ?:  =([0 0 0 ~] [hour minute second groups])  rep
      "..{(padded hour)}.{(padded minute)}.{(padded second)}{(fraction groups)}"
    ++  span
      ^-  tape
      =/  parts  (yell value)
      =/  units=(list [letter=@ count=@])  ~[d+d.parts h+h.parts m+m.parts s+s.parts]
      =.  units  (skip units |=([@ count=@] =(0 count)))
      =/  text
        %+  reel  `_units`?~(units ~[s+0] units)
        |:  [[letter=*@ count=*@] later=(fraction f.parts)]
        `tape`['.' letter (a-co(rep later) count)]
      ['~' (slag 1 text)]
    --
  --
--
