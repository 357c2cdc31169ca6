=<  foo
|%
++  foo  ::  makes one
  1
--