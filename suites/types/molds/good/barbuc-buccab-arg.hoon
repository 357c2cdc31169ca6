=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
=/(x [1 'a'] `(list _x)`~[[2 'b']])