::  Our choice, where the draft is silent.
(scan "ab" (cook crip (plus low)))
