=>  [7 box=[lid=8 9]]
%=  box
  lid  80
==