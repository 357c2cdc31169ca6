=/  r  (stew (stet (limo ~[[['b' 'd'] (cold 1 next)] ['f' (cold 2 next)]])))
(turn "abdefg" |=(a=@ (rush a r)))