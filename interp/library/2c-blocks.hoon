::  2c. Atoms as strings of blocks, least significant first.
|%
+|  %bit-arithmetic
::  +bex: Two to the power a.
++  bex
  ~/  %bex
  |=  a=bloq
  =/  power=@  1
  |-  ^-  @
  ?:(=(0 a) power $(a (dec a), power (add power power)))
::  +lsh: Shifts towards the most significant end.
++  lsh
  ~/  %lsh
  |=  [a=bite b=@]
  `@`(mul b (bex ?@(a (bex a) (mul step.a (bex bloq.a)))))
::  +rsh: Shifts towards the least significant end.
++  rsh
  ~/  %rsh
  |=([a=bite b=@] `@`(div b (lsh a 1)))
::  +end: The least significant blocks.
++  end
  ~/  %end
  |=([a=bite b=@] `@`(mod b (lsh a 1)))
::  +cut: The c blocks from block b.
++  cut
  ~/  %cut
  |=  [a=bloq [b=step c=step] d=@]
  `@`(mod (rsh [a b] d) (lsh [a c] 1))
::  +met: The number of blocks.
++  met
  ~/  %met
  |=  [a=bloq b=@]
  ^-  @
  ?:(=(0 b) 0 +($(b (rsh a b))))
::  +xeb: The number of bits.
++  xeb
  ~/  %xeb
  |=(a=@ `@`(met 0 a))
::  +cat: The blocks of b, then those of c.
++  cat
  ~/  %cat
  |=([a=bloq b=@ c=@] `@`(can a ~[[(met a b) b] [(met a c) c]]))
::  +can: Joins pieces, each cut or padded to the width given with it.
++  can
  ~/  %can
  |=  [a=bloq b=(list [p=step q=@])]
  =|  [offset=@ whole=@]
  |-  ^-  @
  ?~  b  whole
  =/  piece  (lsh [a offset] (end [a p.i.b] q.i.b))
  $(b t.b, offset (add offset p.i.b), whole (add whole piece))
::  +rap: Joins pieces, each as wide as it is.
++  rap
  ~/  %rap
  |=  [a=bloq b=(list @)]
  `@`(reel b |=([piece=@ higher=@] (cat a piece higher)))
::  +rep: Joins pieces of one width.
++  rep
  ~/  %rep
  |=  [a=bite b=(list @)]
  ^-  @
  ?~(b 0 (add (lsh a $(b t.b)) (end a i.b)))
::  +rip: Splits into pieces of one width.
++  rip
  ~/  %rip
  |=  [a=bite b=@]
  ^-  (list @)
  ?:  =(0 b)  ~
  =/  split  (dvr b (lsh a 1))
  [q.split $(b p.split)]
::  +fil: The block c, b times over.
++  fil
  ~/  %fil
  |=([a=bloq b=step c=@] `@`(rep a (reap b (end a c))))
::  +swp: The blocks in reverse order.
++  swp
  ~/  %swp
  |=  [a=bloq b=@]
  =|  reversed=@
  |-  ^-  @
  ?:(=(0 b) reversed $(b (rsh a b), reversed (add (lsh a reversed) (end a b))))
::  +rev: The first len blocks in reverse order, zeros included.
++  rev
  ~/  %rev
  |=  [boz=bloq len=@ud dat=@]
  =/  pieces  (rip boz (end [boz len] dat))
  `@`(lsh [boz (sub len (lent pieces))] (rep boz (flop pieces)))
::  +rut: Applies c to each piece, giving a list.
++  rut
  ~/  %rut
  |*([a=bite b=@ c=$-(@ *)] (turn (rip a b) c))
::  +run: Applies c to each piece, giving an atom.
++  run
  ~/  %run
  |=([a=bite b=@ c=$-(@ @)] `@`(rep a (rut a b c)))
::  +sew: Overwrites the c blocks of e from block b with d.
++  sew
  ~/  %sew
  |=  [a=bloq [b=step c=step d=@] e=@]
  ^-  @
  =/  cleared  (sub e (lsh [a b] (cut a [b c] e)))
  (add cleared (lsh [a b] (end [a c] d)))
::  +rig: How many blocks of size b cover a bite. A bite without a count is empty here.
++  rig
  ~/  %rig
  |=  [=bite b=bloq]
  ^-  step
  ?@  bite  0
  ?:  =(bloq.bite b)  step.bite
  ?:  (gth bloq.bite b)  (mul step.bite (bex (sub bloq.bite b)))
  =/  blocks  (dvr step.bite (bex (sub b bloq.bite)))
  ?:(=(0 q.blocks) p.blocks +(p.blocks))
::  +hew: Makes a gate that fills a tree of widths with consecutive slices of c, and says where it ended.
++  hew
  ~/  %hew
  |=  [a=bite c=@]
  =/  d=[=bloq =step]  ?@(a [a 0] a)
  ~%  %fun  +>+  ~
  |*  b=*
  ^+  [b d]
  ?@  b  [(cut bloq.d [step.d b] c) d(step (add b step.d))]
  =/  left  $(b -.b)
  =/  right  $(b +.b, d +.left)
  [[-.left -.right] +.right]
::  +fe: Arithmetic on words of one block.
++  fe
  ~/  %fe
  |_  a=bloq
  ::  +out: The number of different words.
  ++  out  (lsh [a 1] 1)
  ::  +sit: Cuts to a word.
  ++  sit  |=(b=@ (end a b))
  ::  +sum: Adds, wrapping around.
  ++  sum  |=([b=@ c=@] (end a (add b c)))
  ::  +dif: Subtracts, wrapping around.
  ++  dif  |=([b=@ c=@] (sum b +((inv c))))
  ::  +inv: Flips every bit.
  ++  inv  |=(b=@ (sub out +((sit b))))
  ::  Reverses the bytes.
  ++  net  |=(b=@ `@`?:((lte a 3) (sit b) (rev 3 (bex (sub a 3)) b)))
  ::  Rotates d left by c blocks of size b.
  ++  rol
    ~/  %rol
    |=  [b=bloq c=@ d=@]
    ^-  @
    =/  word  (sit d)
    =/  shifted  (lsh [b (mod c (bex (sub a b)))] word)
    (add (sit shifted) (rsh a shifted))
  ::  Rotates d right by c blocks of size b.
  ++  ror
    ~/  %ror
    |=  [b=bloq c=@ d=@]
    ^-  @
    =/  word  (sit d)
    =/  blocks  (bex (sub a b))
    (rol b (sub blocks (mod c blocks)) word)
  --
--
