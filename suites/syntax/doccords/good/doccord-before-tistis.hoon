:*  1
    2
::  +x: dangling
==