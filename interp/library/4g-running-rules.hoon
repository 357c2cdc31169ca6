::  4g. Running a rule on a whole text.
|%
+|  %parsing-outside-caller
::  The product for a tape, if it matches.
++  rust
  |*  [los=tape sab=rule]
  =/  parsed  ((full sab) [[1 1] los])
  ?~(q.parsed ~ [~ u=p.u.q.parsed])
::  The product for a tape, or a crash that gives the position.
++  scan
  |*  [los=tape sab=rule]
  =/  parsed  ((full sab) [[1 1] los])
  ?.  ?=(~ q.parsed)  p.u.q.parsed
  ~_  leaf+"\{{~(rud at p.p.parsed)} {~(rud at q.p.parsed)}}"
  ~_  leaf+"syntax error"
  !!
::  Like rust, for a cord.
++  rush  |*([naf=@ sab=rule] (rust (trip naf) sab))
::  Like scan, for a cord.
++  rash  |*([naf=@ sab=rule] (scan (trip naf) sab))
::  For a line that may be unfinished: the product so far, or the offset where it went wrong.
++  rose
  |*  [los=tape sab=rule]
  =/  parsed  (sab [[1 1] los])
  ?:  !=(q.p.parsed +((lent los)))  [%| p=(dec q.p.parsed)]
  ?~(q.parsed [%& p=~] [%& p=[~ u=p.u.q.parsed]])
--
