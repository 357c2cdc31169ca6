::  Our choice, where the draft is silent.
[`tape`['a' "b"] (crip ~['a' 'b'])]
