=>  |%
    ++  unit  |$  [item]  $@(~ [~ u=item])
    --
(|*(a=(unit) ?~(a !! u.a)) [~ 0x7])