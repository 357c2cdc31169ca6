::  Our choice, where the draft is silent.
(|=(=@ atom) 5)
