::    title
::
::  text
::      code here
::  more
%a