=<  [a b]
|%
+|  %zed
++  a  +(b)
+|  %abe
++  b  4
--