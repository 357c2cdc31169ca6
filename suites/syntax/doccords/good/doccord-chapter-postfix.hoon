=<  a
|%
+|  %main  ::  the chapter
++  a  1
--