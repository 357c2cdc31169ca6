::  Derived from the draft: a knot holds digits, letters of either case, cab, hep, sig and dot.
(term ~.Foo)
