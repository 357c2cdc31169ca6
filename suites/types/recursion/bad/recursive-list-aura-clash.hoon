=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
`(list @ux)``(list @ud)`~[1]