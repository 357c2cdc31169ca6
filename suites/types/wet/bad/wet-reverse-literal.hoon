=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
=/  rev  |*  l=(list)  =/  r  `_l`~  |-  ^+  l  ?~  l  r  $(l t.l, r [i.l r])
(rev ~[0x1 0x2])