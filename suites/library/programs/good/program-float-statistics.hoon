=/  xs=(list @rd)  ~[.~2.5 .~-1 .~0.1 .~1e3 .~7.25]
=+  ~(. rd %n)
=/  n  (sun (lent xs))
=/  mean  (div (roll xs add) n)
=/  var
  %-  div
  :_  (sub n .~1)
  %+  roll  xs
  |=  [x=@rd acc=@rd]
  =/  d  (sub x mean)
  (fma d d acc)
:*  mean=mean
    dev=(sqt var)
    sorted=(sort xs lth)
    nearest=(need (toi mean))
==
