::  Derived from the draft, which calls for these checks and leaves their details open.
[((sand ~.uD) 5) ((sand ~.uD) 256)]
