=>  n=7
=>  |%
    ++  next  +(n)
    --
[next(n 20) next]