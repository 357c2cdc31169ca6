::  Derived from the draft: a knot holds digits, letters of either case, cab, hep, sig and dot.
((sane %ta) (scot %uc 0c1A1zP1eP5QGefi2DMPTfTL5SLmv7DivfNa))
