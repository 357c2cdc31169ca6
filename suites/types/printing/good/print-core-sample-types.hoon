=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    ++  unit  |$  [item]  $@(~ [~ u=item])
    ++  tree  |$  [node]  $@(~ [n=node l=(tree node) r=(tree node)])
    --
=>  [a=*(list @ux) b=*(unit ?) c=*(tree @t)]  |.(1)