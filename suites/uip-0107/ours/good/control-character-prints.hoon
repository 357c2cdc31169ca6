::  Our choice, where the draft is silent.
[(scot %t '\09') (slaw %t ~.~~~9.)]
