=<  a
|%
++  a  1
::    dangling summary
--