;<  a=@  _biff  `3
;<  b=@  _biff  `4
`(mul a b)