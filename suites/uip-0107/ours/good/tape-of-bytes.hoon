::  Our choice, where the draft is silent.
[;;(tape "é") ((sane ~.tD) 0xc3)]
