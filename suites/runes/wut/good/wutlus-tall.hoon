=/  a=@tas  %z
?+  a  %none
  %x        1
  ?(%y %z)  2
==