=/  p  [a=1 b=2 c=3]
%=  p
  a  'x'
  c  0x9
==