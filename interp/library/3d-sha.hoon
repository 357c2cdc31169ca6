::  3d. The SHA hashes (FIPS 180-4), and random numbers drawn from them.
|%
+|  %sha-hash-family
::  +sha: The hashes with their input and output most significant byte first.
++  sha
  ~%  %sha  ..sha  ~
  =>  |%
      ::  An atom with its length in bytes.
      ++  meet  |=(a=@ [(met 3 a) a])
      ::  Makes a gate that reverses w bytes.
      ++  flip  |=(w=@u (cury (cury rev 3) w))
      ::  Reverses the bytes of an atom.
      ++  flin  |=(a=@ (rev 3 (meet a)))
      ::  Reverses bytes of a known length.
      ++  flim  |=(byts [wid ((flip wid) dat)])
      ::  Pads a message, and folds its blocks of sixteen words into a state.
      ++  absorb
        |=  [word=bloq message=byts state=(list @) compress=$-([(list @) (list @)] (list @))]
        ^-  @
        =/  bits  (mul 8 wid.message)
        =/  blocks  +((rsh [0 (add word 4)] (add bits (bex +(word)))))
        =/  padding  (sub (lsh [0 (add word 4)] blocks) +(bits))
        =/  padded  (add bits (lsh [0 padding] +((lsh 0 (end [0 bits] dat.message)))))
        |-  ^-  @
        ?:  =(0 blocks)  (rep word (flop state))
        =/  block  (cut word [(mul 16 (dec blocks)) 16] padded)
        =/  newest-first  (turn (gulf 0 15) |=(index=@ (cut word [index 1] block)))
        =/  changes  (compress state newest-first)
        =;  sums=(list @)  $(blocks (dec blocks), state sums)
        |-  ^-  (list @)
        ?:  |(?=(~ state) ?=(~ changes))  ~
        [(end word (add i.state i.changes)) $(state t.state, changes t.changes)]
      ::  Extends a block, newest word first, to a schedule of so many words, oldest first.
      ++  schedule
        |=  [rounds=@ words=(list @) extend=$-((list @) @)]
        ^-  (list @)
        ?:(=(rounds (lent words)) (flop words) $(words [(extend words) words]))
      ::  The first bits of the fractions of the roots of the first primes.
      ++  prime-roots
        |=  [count=@ degree=@ bits=@]
        =/  primes=(list @)  ~
        =/  candidate  2
        |-  ^-  (list @)
        ?:  (lien primes |=(prime=@ =(0 (mod candidate prime))))  $(candidate +(candidate))
        ?:  (lth (lent primes) count)  $(primes [candidate primes])
        %+  turn  (flop primes)
        |=  prime=@
        =/  [root=@ place=@]  [0 (bex (add bits 3))]
        |-  ^-  @
        ?:  =(0 place)  (end [0 bits] root)
        =/  fits  (lte (pow (add root place) degree) (lsh [0 (mul degree bits)] prime))
        $(root ?:(fits (add root place) root), place (rsh 0 place))
      ::  SHA-256 when words are 5, SHA-512 when they are 6.
      ++  sha-2
        |=  [word=?(%5 %6) message=byts]
        ^-  @
        =/  [rounds=@ small-0=[@ @ @] small-1=[@ @ @] big-0=[@ @ @] big-1=[@ @ @]]
          ?-  word
            %5  [64 [7 18 3] [17 19 10] [2 13 22] [6 11 25]]
            %6  [80 [1 8 7] [19 61 6] [28 34 39] [14 18 41]]
          ==
        =/  rotate  |=([by=@ value=@] (~(ror fe word) 0 by value))
        =/  small  |=([[x=@ y=@ z=@] value=@] :(mix (rotate x value) (rotate y value) (rsh [0 z] value)))
        =/  big  |=([[x=@ y=@ z=@] value=@] :(mix (rotate x value) (rotate y value) (rotate z value)))
        =/  constants  (prime-roots rounds 3 (bex word))
        %:  absorb  word  message  (prime-roots 8 2 (bex word))
          |=  [state=(list @) block=(list @)]
          =/  words
            %^  schedule  rounds  block
            |=  past=(list @)
            %+  end  word
            :(add (small small-1 (snag 1 past)) (snag 6 past) (small small-0 (snag 14 past)) (snag 15 past))
          |-  ^-  (list @)
          ?:  |(?=(~ words) ?=(~ constants))  state
          =/  [a=@ b=@ c=@ d=@ e=@ f=@ g=@ h=@ *]  ?>(?=([* * * * * * * * ~] state) state)
          =/  choice  (mix g (dis e (mix f g)))
          =/  majority  (con (dis a b) (dis c (con a b)))
          =/  carried  :(add h (big big-1 e) choice i.constants i.words)
          =/  first  (end word :(add carried (big big-0 a) majority))
          $(words t.words, constants t.constants, state ~[first a b c (end word (add d carried)) e f g])
        ==
      --
  |%
  ::  SHA-1 of bytes with a length.
  ++  sha-1l
    ~/  %sha1
    |=  byts
    ^-  @
    =/  rotate  |=([by=@ value=@] (~(rol fe 5) 0 by value))
    %:  absorb  5  [wid dat]  ~[0x6745.2301 0xefcd.ab89 0x98ba.dcfe 0x1032.5476 0xc3d2.e1f0]
      |=  [state=(list @) block=(list @)]
      =/  words
        %^  schedule  80  block
        |=(past=(list @) (rotate 1 :(mix (snag 2 past) (snag 7 past) (snag 13 past) (snag 15 past))))
      =/  round  0
      |-  ^-  (list @)
      ?~  words  state
      =/  [a=@ b=@ c=@ d=@ e=@ *]  ?>(?=([* * * * * ~] state) state)
      =/  stirred
        ?:  (lth round 20)  (add 0x5a82.7999 (mix d (dis b (mix c d))))
        ?:  (lth round 40)  (add 0x6ed9.eba1 :(mix b c d))
        ?:  (lth round 60)  (add 0x8f1b.bcdc (con (dis b c) (dis d (con b c))))
        (add 0xca62.c1d6 :(mix b c d))
      =/  first  (end 5 :(add (rotate 5 a) stirred e i.words))
      $(round +(round), words t.words, state ~[first a (rotate 30 b) c d])
    ==
  ::  SHA-256 of bytes with a length.
  ++  sha-256l  (cork flim (cork shay (flip 32)))
  ::  SHA-512 of bytes with a length.
  ++  sha-512l  (cork flim (cork shal (flip 64)))
  ::  SHA-1 of an atom.
  ++  sha-1  (cork meet sha-1l)
  ::  SHA-256 of an atom.
  ++  sha-256  (cork flin (cork shax (flip 32)))
  ::  SHA-512 of an atom.
  ++  sha-512  (cork flin (cork shaz (flip 64)))
  --
::  +shay: SHA-256 of len bytes. Here and below, bytes go least significant first.
++  shay
  ~/  %shay
  |=([len=@u ruz=@] `@`(rev 3 32 (sha-2:sha %5 len (rev 3 len ruz))))
::  +shal: SHA-512 of len bytes.
++  shal
  ~/  %shal
  |=([len=@ ruz=@] `@`(rev 3 64 (sha-2:sha %6 len (rev 3 len ruz))))
::  +shax: SHA-256 of an atom.
++  shax
  ~/  %shax
  |=(ruz=@ `@`(shay (met 3 ruz) ruz))
::  +shaz: SHA-512 of an atom.
++  shaz  |=(ruz=@ `@`(shal (met 3 ruz) ruz))
::  +shan: SHA-1 of an atom, with the digest most significant byte first.
::  The empty text is a case of its own only because Hoon 136 gives the product a union type.
++  shan
  ~/  %shan
  |=(ruz=@ ?:(=(0 ruz) `@`(sha-1l:sha 0 0) (sha-1l:sha (met 3 ruz) (swp 3 ruz))))
::  +shad: SHA-256, twice.
++  shad  |=(ruz=@ (shax (shax ruz)))
::  +shas: SHA-256 with a salt.
++  shas
  ~/  %shas
  |=([sal=@ ruz=@] (shay (max (met 3 sal) 32) (mix (shax ruz) sal)))
::  +shaf: A salted hash folded to 128 bits.
++  shaf
  |=  [sal=@ ruz=@]
  =/  halves  (dvr (shas sal ruz) (bex 128))
  (mix p.halves q.halves)
::  +sham: A 128-bit hash of any noun.
++  sham  |=(yux=* ^-(@uvH (shaf ?@(yux [%mash yux] [%sham (jam yux)]))))
::  +shaw: A salted hash of len bits.
++  shaw  |=([sal=@ len=@ ruz=@] (~(raw og (shas sal (mix ruz len))) len))
::  +og: Random numbers from the seed a.
++  og
  ~/  %og
  |_  a=@
  ::  +raw: So many random bits, from a chain of hashes.
  ++  raw
    ~/  %raw
    |=  b=@
    ^-  @
    =/  link  (shas %og-a (mix a b))
    |-  ^-  @
    ?:  =(0 b)  0
    =.  link  (shas %og-b :(mix a b link))
    ?:((lte b 256) (end [0 b] link) (con link (lsh 8 $(b (sub b 256)))))
  ::  +rad: A random number below b: the next seed is tried until one gives it.
  ++  rad
    |=  b=@
    ^-  @
    ?:  =(0 b)  ~_(leaf+"rad-zero" !!)
    =/  drawn  (raw (xeb b))
    ?:((gte drawn b) $(a +(a)) drawn)
  ::  +raws: Like raw, with the generator to use next.
  ++  raws
    |=  b=@
    =/  drawn  (raw b)
    [drawn ..raws(a (shas %og-s (mix drawn a)))]
  ::  +rads: Like rad, with the generator to use next.
  ++  rads
    |=  b=@
    =/  drawn  (rad b)
    [drawn ..rads(a (shas %og-s (mix drawn a)))]
  --
--
