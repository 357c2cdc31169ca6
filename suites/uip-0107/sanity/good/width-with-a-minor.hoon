::  Derived from the draft, which calls for these checks and leaves their details open.
[((sane ~.uxD-flag) `@uxD-flag`255) ((sane ~.uxD-flag) 256)]
