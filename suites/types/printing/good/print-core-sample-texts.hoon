=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
=>  [*(list @tD) *(list @t) *(list @ta) *(list (list @tD))]  |.(1)