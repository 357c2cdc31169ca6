=<  (twice 'a')
|%
++  twice  |=(a=@t [a a])
--