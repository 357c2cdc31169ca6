=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
[`(list @ta)`~['ab' '' 'c'] `(list @ta)`~]