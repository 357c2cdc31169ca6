=/  order
  |=  deps=(map term (set term))
  =|  out=(list term)
  |-  ^-  (each (list term) (set term))
  ?:  =(~ deps)  &+out
  =/  ready=(list term)
    %+  murn  ~(tap by deps)
    |=([k=term v=(set term)] ?^(v ~ `k))
  ?:  =(~ ready)  |+~(key by deps)
  =/  done  (silt ready)
  =.  deps  (roll ready |=([k=term d=_deps] (~(del by d) k)))
  %=  $
    out   (weld out (sort ready aor))
    deps  (~(run by deps) |=(v=(set term) (~(dif in v) done)))
  ==
:-  (order (my ~[app+(sy ~[%lib %sur]) lib+(sy ~[%sur]) sur+~ mar+~]))
(order (my ~[x+(sy ~[%y]) y+(sy ~[%x]) z+~]))
