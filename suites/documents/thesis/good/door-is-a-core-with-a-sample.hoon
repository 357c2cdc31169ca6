=/  d
  |_  n=@ud
  ++  same  n
  ++  next  +(n)
  --
[+<.d ~(same d 7) ~(next d 7)]