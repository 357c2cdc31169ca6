=>  leg=7
=>  |%
    ++  arm  +(leg)
    --
[leg arm]