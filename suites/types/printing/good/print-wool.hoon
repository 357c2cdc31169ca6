=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
[`(list (list @tD))`~["ab" ""] `(list (list @tD))`~]