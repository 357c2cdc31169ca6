::    summary line
::
::  detail paragraph
[1 2]