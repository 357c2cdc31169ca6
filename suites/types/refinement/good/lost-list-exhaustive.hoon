=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
=/(a `(list @)`~[1] ?-(a ~ 0, [@ ~] 1, [@ ^] 2))