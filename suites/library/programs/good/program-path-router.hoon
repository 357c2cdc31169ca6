=/  route
  |=  =(pole knot)
  ^-  $@(?(%home %not-found) $%([%user @p] [%post @p @ud] [%file path]))
  ?+    pole  %not-found
      ~                  %home
      [%user who=@ ~]    [%user (slav %p who.pole)]
      [%static rest=*]   [%file rest.pole]
      [%user who=@ %post id=@ ~]
    ?~  id=(slaw %ud id.pole)  %not-found
    [%post (slav %p who.pole) u.id]
  ==
%+  turn
  ^-  (list path)
  :~  /
      /user/~nec
      /user/(scot %p 256)/post/(scot %ud 1.024)
      /user/~nec/post/x
      (stab '/static/css/main')
  ==
route
