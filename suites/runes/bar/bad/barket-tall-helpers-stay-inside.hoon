=/  a
  |^  helper
  ++  helper  1
  --
helper