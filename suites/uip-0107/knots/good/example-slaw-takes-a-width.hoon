::  Derived from the draft: a knot holds digits, letters of either case, cab, hep, sig and dot.
[(slaw ~.uxD ~.0xff) (slav ~.udE ~.7) ((slat ~.uxG) ~.0x1)]
