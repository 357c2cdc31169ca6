::  Derived from the draft, which calls for these checks and leaves their details open.
[((sane %tasty) 'A') ((sane ~.taE) 'a b') ((sane %t-name) 0xff)]
