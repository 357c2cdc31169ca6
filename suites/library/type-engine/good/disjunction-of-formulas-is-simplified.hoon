=/  all  `(list nock)`~[[%1 0] [%1 1] [%0 0] [%0 1] [%0 2] [%0 3]]
^-(* (turn all |=(a=nock (turn all |=(b=nock (flor a b))))))