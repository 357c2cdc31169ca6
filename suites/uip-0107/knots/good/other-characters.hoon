::  Derived from the draft: a knot holds digits, letters of either case, cab, hep, sig and dot.
(turn `wain`~['a b' 'a/b' '@' '[' '`' 'é'] (sane %ta))
