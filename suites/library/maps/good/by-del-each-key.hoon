=/  m  (malt `(list [@ud @t])`~[1^'a' 2^'b' 3^'c' 4^'d' 5^'e'])
(turn (gulf 1 5) |=(a=@ ~(val by (~(del by m) a))))