=>  |%
    +$  flags  $@(~ [? flags])
    --
(flags 0 1 2 0)