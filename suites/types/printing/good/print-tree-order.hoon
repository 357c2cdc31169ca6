=>  |%
    ++  tree  |$  [node]  $@(~ [n=node l=(tree node) r=(tree node)])
    --
`(tree @ud)`[1 [2 [3 ~ ~] ~] [4 ~ [5 ~ ~]]]