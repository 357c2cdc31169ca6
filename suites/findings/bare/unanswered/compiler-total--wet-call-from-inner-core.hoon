::  law      compiler-total
::  symptom  the compiler does not end
::  subject  bare
::  dojo     %~  z  =/  a  0  |@  ++  z  =>  |%  ++  b  (z)  --  ,*  --  0
%~  z  =/  a  0
       |@
       ++  z
         =>  |%
             ++  b
               (z)
             --
         ,*
       --
0