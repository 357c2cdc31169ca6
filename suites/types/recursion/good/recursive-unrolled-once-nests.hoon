=>  |%
    +$  chain  $@(~ [@ chain])
    --
`chain``$@(~ [@ chain])`[1 ~]