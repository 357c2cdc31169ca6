=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
=/(a `(list @ux)`~[0x1 0x2] ?~(a !! a))