::  law      naming-face
::  symptom  the compiler does not end
::  subject  library
::  case     |%  +$  x  y  +$  y  $%([* (list y)] *)  --
::  dojo     ?:  =(0 0)  ~  |%  +$  x  unused=y  +$  y  $%([* (list unused=y)] *)  --
?:  =(0 0)  ~
|%
+$  x
  unused=y
+$  y
  $%([* (list unused=y)] *)
--