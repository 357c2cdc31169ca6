=/  names  `(list term)`~[%a %b %c %d %e %f %g]
=/  arms  (malt (turn names |=(n=term [n `hoon`[%$ 1]])))
(turn names |=(n=term p:(need (look n arms))))