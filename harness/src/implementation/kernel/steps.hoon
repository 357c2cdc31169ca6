::  What the harness asks of a real kernel.  The kernel's own compiler compiles
::  this against its library, so it must be valid in every supported version.
::
:*  library=!>(.)
    parse=|=(source=tape (vest [1 1] source))
    compile=|=([subject=type syntax=hoon] (~(mint ut subject) %noun syntax))
    print-value=|=(=vase (wash [0 80] (sell vase)))
    print-type=|=(=type (wash [0 80] (skol type)))
==
