=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
`(list @tD)`"a tape that is far too long to fit on one line of eighty columns, so it must overflow"