=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    ++  unit  |$  [item]  $@(~ [~ u=item])
    --
=/(twice |*([f=* a=*] 1) *(list (unit (list @))))