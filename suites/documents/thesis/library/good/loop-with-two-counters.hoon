=/  left  4
=/  total  0
|-
?:  (lth left 1)
  total
%=  $
  left   (dec left)
  total  (add total left)
==