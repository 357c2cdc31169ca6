::  2p. Nouns as atoms, and the unpacked forms of floating-point numbers.
::
::  Reading from the low bit, 0 opens an atom, 1 0 a cell, and 1 1 the offset of an earlier noun.
|%
+|  %serialization
::  +mat: An atom prefixed with its length, and the width of that in bits.
++  mat
  ~/  %mat
  |=  a=@
  ^-  [p=@ q=@]
  ?:  =(0 a)  [1 1]
  =/  size  (xeb a)
  =/  zeros  (xeb size)
  [:(add zeros zeros size) (can 0 ~[[zeros 0] [1 1] [(dec zeros) size] [size a]])]
::  +rub: Reads what mat wrote at bit a of b: the bits used, and the atom.
++  rub
  ~/  %rub
  |=  [a=@ b=@]
  ^-  [p=@ q=@]
  =/  zeros=@  0
  |-  ^-  [@ @]
  ?>  (lth (add a zeros) (xeb b))
  ?:  =(0 (cut 0 [(add a zeros) 1] b))  $(zeros +(zeros))
  ?:  =(0 zeros)  [1 0]
  =/  size  (con (bex (dec zeros)) (cut 0 [+((add a zeros)) (dec zeros)] b))
  =/  prefix  (mul 2 zeros)
  [(add prefix size) (cut 0 [(add a prefix) size] b)]
::  +jam: Packs a noun, working through a stack of the parts still to write.
++  jam
  ~/  %jam
  |=  a=*
  ^-  @
  =/  pending=(list)  ~[a]
  =|  [offset=@ seen=(map * @) pieces=(list [@ @])]
  |-  ^-  @
  ?~  pending  (can 0 (flop pieces))
  =/  next  i.pending
  =/  earlier  (~(get by seen) next)
  =?  seen  ?=(~ earlier)  (~(put by seen) next offset)
  =/  [tag=[width=@ bits=@] body=[width=@ bits=@] rest=(list)]
    ?:  &(?=(^ earlier) ?@(next (gth (xeb next) (xeb u.earlier)) &))
      [[2 3] (mat u.earlier) t.pending]
    ?@  next  [[1 0] (mat next) t.pending]
    [[2 1] [0 0] -.next +.next t.pending]
  $(pending rest, offset :(add offset width.tag width.body), pieces [body tag pieces])
::  +cue: Unpacks a noun.
++  cue
  ~/  %cue
  |=  a=@
  ^-  *
  =|  reader=[offset=@ seen=(map @ *)]
  =<  -
  |-  ^+  [** reader]
  =/  start  offset.reader
  =/  tag  (cut 0 [start 2] a)
  ?:  =(3 tag)
    =/  field  (rub (add 2 start) a)
    [(~(got by seen.reader) q.field) :(add 2 start p.field) seen.reader]
  =^  value=*  reader
    ?.  =(1 tag)
      =/  field  (rub +(start) a)
      [q.field reader(offset (add +(start) p.field))]
    =^  left  reader  $(offset.reader (add 2 start))
    =^  right  reader  $
    [[left right] reader]
  [value reader(seen (~(put by seen.reader) start value))]
::  +fn: A binary float: a times two to the e, positive if s; an infinity; or not a number.
++  fn  $%([%f s=? e=@s a=@u] [%i s=?] [%n ~])
::  +dn: A decimal float: a times ten to the e, and so on as for fn.
++  dn  $%([%d s=? e=@s a=@u] [%i s=?] [%n ~])
::  +rn: A float as written: sign, whole part, the fraction's length and value, signed exponent.
++  rn  $%([%d a=? b=[c=@ [d=@ e=@] f=? i=@]] [%i a=?] [%n ~])
--
