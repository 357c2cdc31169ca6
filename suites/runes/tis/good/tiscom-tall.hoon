=/  p  [a=1 b=2]
=,  p
[b a]