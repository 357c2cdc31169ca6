=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
[`(list @tD)`"a\"b\{c}\0a" `(list @tD)`~]