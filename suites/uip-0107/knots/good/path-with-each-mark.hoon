::  Derived from the draft: a knot holds digits, letters of either case, cab, hep, sig and dot.
(stab '/A-b_c.d~e')
