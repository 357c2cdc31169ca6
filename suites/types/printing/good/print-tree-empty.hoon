=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    ++  tree  |$  [node]  $@(~ [n=node l=(tree node) r=(tree node)])
    --
[`(tree @)`~ `(tree (list @))`[~ ~ ~]]