=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
`(list ?(%a %b))`~[%a %b %a]