=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
((list @ux) [1 2 3 0])