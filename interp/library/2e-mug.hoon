::  2e. Fast hashes, not for cryptography.
|%
+|  %insecure-hashing
::  +muk: MurmurHash3, 32 bits, of the first len bytes of key.
++  muk
  ~/  %muk
  |=  [syd=@ len=@ key=@]
  ^-  @
  =/  state  (end 5 syd)
  =/  left  len
  |^  ^-  @
      ?:  (lth left 4)
        (avalanche :(mix state (scramble (end [3 left] key)) (end 5 len)))
      =/  mixed  (rotate 13 (mix state (scramble (end 5 key))))
      $(left (sub left 4), key (rsh 5 key), state (end 5 (add (mul 5 mixed) 0xe654.6b64)))
  ++  times  |=([word=@ factor=@] (end 5 (mul word factor)))
  ++  rotate  |=([bits=@ word=@] (~(rol fe 5) 0 bits word))
  ++  scramble  |=(word=@ (times (rotate 15 (times word 0xcc9e.2d51)) 0x1b87.3593))
  ++  fold  |=([bits=@ word=@] (mix word (rsh [0 bits] word)))
  ++  avalanche
    |=(word=@ (fold 16 (times (fold 13 (times (fold 16 word) 0x85eb.ca6b)) 0xc2b2.ae35)))
  --
::  +mug: A 31-bit hash of any noun, never zero: up to eight seeds are tried.
++  mug
  ~/  %mug
  |=  a=*
  ^-  @F
  =/  [seed=@ fallback=@ key=@]
    ?@  a  [0xcafe.babe 0x7fff a]
    [0xdead.beef 0xfffe (add $(a -.a) (lsh 5 $(a +.a)))]
  =/  limit  (add seed 8)
  |-  ^-  @
  ?:  =(seed limit)  fallback
  =/  halves  (dvr (muk seed (met 3 key) key) (bex 31))
  ?:  =(p.halves q.halves)  $(seed +(seed))
  (mix p.halves q.halves)
--
