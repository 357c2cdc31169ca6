=>  |%
    +$  terms  $@(~ [@tas terms])
    +$  nouns  $@(~ [* nouns])
    --
`nouns``terms`[%a ~]