=/  m  (malt `(list [@ud @t])`~[1^'a' 2^'b' 3^'c' 4^'d' 5^'e'])
(turn (gulf 1 5) |=(a=@ (crip ~(val by (~(jab by m) a |=(@t '*'))))))