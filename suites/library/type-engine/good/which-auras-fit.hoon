=/  all  `(list @ta)`~[%$ 'A' 'B' 'Z' '@' '[' 'u' 'uA' 'uD' 'uE' 'uZ' 'u@' 'u[' 'ud' 'udD' 'ux' 't']
(turn all |=(a=@ta (crip (turn all |=(b=@ta ?:((fitz a b) 'y' '.'))))))