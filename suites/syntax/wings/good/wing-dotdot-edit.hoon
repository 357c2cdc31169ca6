=<  v:inc
=+  v=1
|%
++  inc  ..inc(v +(v))
--