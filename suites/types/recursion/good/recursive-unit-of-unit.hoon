=>  |%
    ++  unit  |$  [item]  $@(~ [~ u=item])
    --
[((unit (unit @t)) [0 0 97]) ((unit (unit @t)) [0 0])]