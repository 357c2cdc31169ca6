=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
((list [@t ?]) [[97 0] 0])