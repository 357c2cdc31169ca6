::  Derived from the draft: a knot holds digits, letters of either case, cab, hep, sig and dot.
[(scot %uw 0wAb) ((sane %ta) (scot %uw 0wAb))]
