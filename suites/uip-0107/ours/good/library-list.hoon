::  Our choice, where the draft is silent.
(turn (gulf 1 3) |=(a=@ud a))
