=<  (point 1 2)
|%
+$  point  [x=@ux y=@ud]
--