=/  s  0
=^  a  s  [s +(s)]
=^  b  s  [s +(s)]
[a b s]