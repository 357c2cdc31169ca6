=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
;;((list (list @ud)) [[1 2 0] 0 [3 0] 0])