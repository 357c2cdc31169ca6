=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
`(list @ta)`/aaaaaaaaaaaaaaaaaaaaaaaaa/bbbbbbbbbbbbbbbbbbbbbbbbbbbbb/cccccccccccccccccccccccccccc