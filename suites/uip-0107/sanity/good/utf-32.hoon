::  Derived from the draft, which calls for these checks and leaves their details open.
(turn `(list @)`~[0x61 0x10.ffff 0xd800 0x11.0000] (sane %c))
