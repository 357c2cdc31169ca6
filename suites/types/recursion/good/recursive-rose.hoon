=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
=>  |%  +$  ro  [v=@ud k=(list ro)]  --  (ro [1 [2 0] [3 [4 0] 0] 0])