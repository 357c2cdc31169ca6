=<  n:bump:bump
=|  n=@
|%
++  bump  .(n +(n))
--