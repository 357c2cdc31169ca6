=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
[1 `(list @ud)`~[2 3]]