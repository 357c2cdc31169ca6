=/  each-of
  |*  a=mold
  |*  [l=(list a) f=$-(a (list))]
  |-  ^+  $:f
  ?~(l ~ (weld (f i.l) $(l t.l)))
=/  limit  20
^-  (list [@ @ @])
;<  a=@  each-of  (gulf 1 limit)
;<  b=@  each-of  (gulf a limit)
=/  root  (sqt (add (mul a a) (mul b b)))
^-  (list [@ @ @])
?.  =(0 q.root)  ~
[a b p.root]~
