::  Derived from the draft, which calls for these checks and leaves their details open.
((sane %u) (bex 1.000))
