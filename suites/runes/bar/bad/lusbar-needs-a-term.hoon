|%
+|  name
++  a  1
--