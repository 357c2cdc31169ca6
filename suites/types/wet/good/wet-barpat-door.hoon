=/  d  =|  s=*  |@  ++  one  s  ++  two  [s s]  --
[one:d(s 'a') two:d(s 0x1)]