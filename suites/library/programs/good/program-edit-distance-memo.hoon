=/  distance
  |=  [a=tape b=tape]
  ^-  @ud
  ~+
  ?~  a  (lent b)
  ?~  b  (lent a)
  ?:  =(i.a i.b)  $(a t.a, b t.b)
  +(:(min $(a t.a) $(b t.b) $(a t.a, b t.b)))
=/  words=(list tape)  ~["galaxy" "gallery" "planet" "" "relax"]
%+  turn  words
|=  w=tape
"{w}->{<(distance w "galley")>}"
