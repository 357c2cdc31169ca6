=>  |%
    +$  node  $@(@t [l=node r=node])
    +$  item  [w=@ud n=node]
    --
=/  text  "abracadabra alakazam"
=/  forest=(list item)
  %+  turn
    %~  tap  by
    (roll text |=([c=@t m=(map @t @ud)] (~(put by m) c +((~(gut by m) c 0)))))
  |=([c=@t w=@ud] [w c])
=/  root=node
  |-
  =/  s  (sort forest dor)
  ?>  ?=(^ s)
  ?~  t.s  n.i.s
  $(forest [[(add w.i.s w.i.t.s) n.i.s n.i.t.s] t.t.s])
=/  codes
  =|  path=tape
  |-  ^-  (map @t tape)
  ?@  root  [[root (flop path)] ~ ~]
  (~(uni by $(root l.root, path ['0' path])) $(root r.root, path ['1' path]))
[codes bits=(lent `tape`(zing (turn text ~(got by codes))))]
