::  Derived from the draft, which calls for these checks and leaves their details open.
(turn `(list @)`~[0xc3 0x80 0x80c0 0x80.a0ed 0x8080.90f4] (sane %t))
