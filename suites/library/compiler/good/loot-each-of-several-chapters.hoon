=/  names  `(list term)`~[%a %b %c %d %e %f %g]
=/  chapters  (malt (turn names |=(n=term [n `tome`[~ [n %$ 1] ~ ~]])))
(turn names |=(n=term p:(need (loot n chapters))))