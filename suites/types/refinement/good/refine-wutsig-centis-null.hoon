=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
=/(a `(list @)`~[1] ?~(a ~ =>(.(a t.a) a)))