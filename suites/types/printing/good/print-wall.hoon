=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
[`(list @t)`~['ab' 'c d'] `(list @t)`~]