=<  -
|%
++  pair  :-(7 8)
++  again  =>(pair .)
--