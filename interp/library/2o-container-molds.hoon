::  2o. Molds for the treap containers. As gates, they crash on a tree that is out of order.
|%
+|  %containers
::  Distinct items.
++  set  |$([item] $|((tree item) |=(a=(tree) |(=(~ a) ~(apt in a)))))
::  Values at distinct keys.
++  map  |$([key value] $|((tree (pair key value)) |=(a=(tree (pair)) |(=(~ a) ~(apt by a)))))
::  Items in order of arrival.
++  qeu  |$([item] $|((tree item) |=(a=(tree) |(=(~ a) ~(apt to a)))))

++  jar  |$  [key value]  (map key (list value))  ::  10. A map of lists.
++  jug  |$  [key value]  (map key (set value))  ::  11. A map of sets.
--
