=/  r  (stew (stet (limo ~[[['a' 'b'] (cold 1 next)] ['c' (cold 2 next)] [['d' 'e'] (cold 3 next)]])))
(turn "abcdef" |=(a=@ (rush a r)))