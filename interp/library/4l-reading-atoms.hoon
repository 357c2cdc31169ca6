::  4l. Rules for literals.
|%
+|  %atom-parsing
::  The rule for each family of literal.
++  so
  ~%  %so  +  ~
  |%
  ::  Any literal, chosen by its first character.
  ++  nuck
    |=  a=nail
    =;  choose  ((knee *coin choose) a)
    |.  ^-  $-(nail (like coin))
    ?~  q.a  fail
    ?:  &((gte i.q.a 'a') (lte i.q.a 'z'))  (stag %$ (stag %tas sym))
    ?:  &((gte i.q.a '0') (lte i.q.a '9'))  (stag %$ bisk)
    ?:  =('-' i.q.a)  (stag %$ tash)
    ?:  =('.' i.q.a)  ;~(pfix dot perd)
    ;~(pfix sig ;~(pose twid (easy [%$ %n 0])))
  ::  An item of a tuple literal.
  ++  nusk  ~+((sear |=(a=@ta (rush a nuck)) (sear wick urt:ab)))
  ::  A natural in any base.
  ++  bisk
    ~+
    =/  prefixed
      ;~  pose
        (stag %ux ;~(pfix (just 'x') hex:ag))
        (stag %ub ;~(pfix (just 'b') bay:ag))
        (stag %uv ;~(pfix (just 'v') viz:ag))
        (stag %uw ;~(pfix (just 'w') wiz:ag))
        (stag %ui ;~(pfix (just 'i') dim:ag))
        (stag %uc ;~(pfix (just 'c') fim:ag))
      ==
    ;~(pose ;~(pfix (just '0') prefixed) (stag %ud dem:ag))
  ::  A signed integer in any base.
  ++  tash
    ~+
    =/  signed  |=([positive=? size=dime] `dime`[(sew 3 [0 1 's'] p.size) (new:si positive q.size)])
    =/  negative  (cook |=(size=dime (signed | size)) bisk)
    =/  positive  (cook |=(size=dime (signed & size)) bisk)
    ;~(pfix hep ;~(pose negative ;~(pfix hep positive)))
  ::  What follows a dot: an atom or a tuple.
  ++  perd
    ~+(;~(pose (stag %$ zust) (stag %many (ifix [cab (jest '__')] (more cab nusk)))))
  ::  An atom after a dot: an address, a float, a flag or a @q.
  ++  zust
    ~+
    =/  answer  ;~(pose (cold & (just 'y')) (cold | (just 'n')))
    ;~(pose (stag %is bip:ag) (stag %if lip:ag) royl (stag %f answer) (stag %q ;~(pfix sig feq:ag)))
  ::  What follows a tilde: a jammed noun or an atom.
  ++  twid
    ~+
    =/  jammed  (sear |=(a=@ (mole |.((cue a)))) ;~(pfix (just '0') vum:ag))
    ;~(pose (stag %blob jammed) (stag %$ crub))
  ::  An atom after a tilde: a date, a span of time, a ship or text.
  ++  crub
    ~+
    =/  seconds
      %+  cook  |=([unit=@ count=@] (mul count ?+(unit 1 %d day:yo, %h hor:yo, %m mit:yo)))
      ;~(plug (mask "dhms") dim:ag)
    =/  span
      %+  cook  |=([parts=(list @) groups=(list @)] |-(`dime`[%dr (yule 0 0 0 (roll parts add) groups)]))
      ;~(plug (most dot seconds) ;~(pose ;~(pfix (jest '..') (most dot qix:ab)) (easy ~)))
    ;~  pose
      (cook |=(det=date `dime`[%da (year det)]) when)
      span
      (stag %p fed:ag)
      ;~(pfix sig (stag %t urx:ab))
      ;~(pfix dot (stag %ta urs:ab))
      ;~(pfix hep (stag %c (cook taft urx:ab)))
    ==
  ::  A date, with or without a time of day.
  ++  when
    ~+
    =/  era  ;~(pose (cold | hep) (easy &))
    =/  fraction  ;~(pose ;~(pfix (jest '..') (most dot qix:ab)) (easy ~))
    =/  clock  ;~(plug dum:ag ;~(pfix dot dum:ag) ;~(pfix dot dum:ag) fraction)
    ;~  plug
      (cook |=([a=@ b=?] [b a]) ;~(plug dim:ag era))
      ;~(pfix dot mot:ag)
      ;~(pfix dot dip:ag)
      ;~(pose ;~(pfix (jest '..') clock) (easy [0 0 0 ~]))
    ==
  ::  A float of any precision.
  ++  royl
    ~+(;~(pose (stag %rh royl-rh) (stag %rq royl-rq) (stag %rd royl-rd) (stag %rs royl-rs)))
  ::  A single-precision float.
  ++  royl-rs  (cook ryls (cook royl-cell royl-rn))
  ::  A double-precision float.
  ++  royl-rd  (cook ryld (cook royl-cell ;~(pfix sig royl-rn)))
  ::  A half-precision float.
  ++  royl-rh  (cook rylh (cook royl-cell ;~(pfix (jest '~~') royl-rn)))
  ::  A quadruple-precision float.
  ++  royl-rq  (cook rylq (cook royl-cell ;~(pfix (jest '~~~') royl-rn)))
  ::  A float as it is written.
  ++  royl-rn
    =/  sign  ;~(pose (cold | hep) (easy &))
    =/  digits  (cook |=(a=tape [(lent a) (scan a dum:ag)]) (plus nud))
    =/  fraction  ;~(pose ;~(pfix dot digits) (easy [0 0]))
    =/  exponent  ;~(pose ;~(pfix (just 'e') ;~(plug sign dim:ag)) (easy [& 0]))
    ;~  pose
      (stag %d ;~(plug sign dim:ag fraction exponent))
      (stag %i ;~(sfix sign (jest 'inf')))
      (stag %n (cold ~ (jest 'nan')))
    ==
  ::  The decimal float that a written one means.
  ++  royl-cell
    |=  rn
    ^-  dn
    ?.  ?=(%d +<-)  +<
    =/  [positive=? whole=@ [places=@ fraction=@] exponent=[? @]]  +<+
    [%d positive (dif:si (new:si exponent) (sun:si places)) (add fraction (mul whole (pow 10 places)))]
  --
--
