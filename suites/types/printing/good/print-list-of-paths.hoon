=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
`(list (list @ta))`~[/a/b ~ /c]