::  Derived from the draft, which calls for these checks and leaves their details open.
[((sane ~.uD) 255) ((sane ~.uD) 256) ((sane ~.A) 1) ((sane ~.A) 2)]
