=/  p  [a=1 b=2]
%=  p
  ::    first
  a  3  ::  three
  ::    second
  b  4
==