!,  **
::  +a: b

::  plain
::  +c: d
e