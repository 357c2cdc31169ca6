=/  abc  'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'
=/  encode
  |=  t=@t
  ^-  tape
  =/  len  (met 3 t)
  =/  pad  (mod (sub 3 (mod len 3)) 3)
  =/  big  (lsh [3 pad] (rev 3 len t))
  =/  n  (div (mul 4 (add len pad)) 3)
  |-
  ?:  =(n pad)  (reap pad '=')
  :_  $(n (dec n))
  (cut 3 [(cut 0 [(mul 6 (dec n)) 6] big) 1] abc)
(turn `(list @t)`~['' 'U' 'Ur' 'Urb' 'héllo, wörld'] encode)
