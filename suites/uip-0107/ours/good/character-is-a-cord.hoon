::  Our choice, where the draft is silent.
=/(a 'a' ^+(a 'abc'))
