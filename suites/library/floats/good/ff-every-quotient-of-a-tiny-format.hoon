=/  f  ~(. ff [2 2 --1] %n)
(turn (gulf 1 11) |=(a=@ `@ux`(rep 2 (turn (gulf 1 11) |=(b=@ (div:f a b))))))