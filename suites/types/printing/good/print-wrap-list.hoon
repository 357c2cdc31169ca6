=>  |%
    ++  list  |$  [item]  $@(~ [i=item t=(list item)])
    --
=/(n 1.000 |-(^-((list @ud) ?:(=(n 1.020) ~ [n $(n +(n))]))))