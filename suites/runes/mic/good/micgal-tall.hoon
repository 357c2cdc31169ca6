=/  bind  |*(m=* |=([v=@ f=$-(@ *)] (f +(v))))
;<  a=@  bind  1
;<  b=@  bind  a
[a b]