=>  |%
    ++  unit  |$  [item]  $@(~ [~ u=item])
    --
=/(a `(unit @)`~ ?-(a [~ @] 1))