=/  f  ~(. ff [2 2 --1] %n)
(turn (gulf 0 12) |=(a=@ `@ux`(rep 2 (turn (gulf 0 12) |=(b=@ (add:f a b))))))