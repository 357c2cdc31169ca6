=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
^-  %-  list  @ux
~[0x1]