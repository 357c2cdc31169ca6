=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
(?(%x (list @ud)) [1 2 0])