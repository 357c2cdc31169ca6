=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
=/(a `*`0 ?=((list @) a))