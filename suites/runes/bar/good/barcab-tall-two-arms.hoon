=/  d
  |_  [a=@ b=@]
  ++  fst  a
  ++  snd  +(b)
  --
[~(fst d 3 4) ~(snd d 3 4) snd:d]