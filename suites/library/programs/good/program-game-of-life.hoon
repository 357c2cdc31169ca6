=>  |%
    +$  spot  [x=@sd y=@sd]
    ++  around
      |=  spot
      ^-  (list spot)
      %+  turn
        `(list spot)`~[[-1 -1] [-1 --0] [-1 --1] [--0 -1] [--0 --1] [--1 -1] [--1 --0] [--1 --1]]
      |=(d=spot [(sum:si x x.d) (sum:si y y.d)])
    ++  tick
      |=  live=(set spot)
      ^+  live
      =/  counts
        %+  roll  `(list spot)`(zing (turn ~(tap in live) around))
        |=([s=spot m=(map spot @ud)] (~(put by m) s +((~(gut by m) s 0))))
      %-  ~(rep by counts)
      |=  [[s=spot n=@ud] out=(set spot)]
      ?.  |(=(3 n) &(=(2 n) (~(has in live) s)))  out
      (~(put in out) s)
    --
=/  world  (silt `(list spot)`~[[--1 --0] [--0 -1] [-1 --1] [-1 --0] [-1 -1]])
=/  n  6
|-  ^+  world
?~(n world $(n (dec n), world (tick world)))
