=<  $
|%
++  $  far
++  far  0xf
--