=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
`(list @t)`~['aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa' 'bbbbbbbbbbbbbbbbbbbbbbbbbbbbbb' 'cccccccccccccccccccccccccc']