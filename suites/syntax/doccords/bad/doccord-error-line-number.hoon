::    doc
::
::  more
:-  1
::    again
)