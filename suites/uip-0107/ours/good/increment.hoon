::  Our choice, where the draft is silent.
=/(n 0 |-(?:(=(n 3) n $(n +(n)))))
