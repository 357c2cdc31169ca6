=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
=/(a `(list @)`~[1 2] ?~(a !! ?~(t.a !! a)))