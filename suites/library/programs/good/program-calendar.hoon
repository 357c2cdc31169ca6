=/  weekday
  |=  d=@da
  ^-  @tas
  %+  snag  (mod (div (sub d ~2001.1.1) ~d1) 7)
  `(list @tas)`~[%mon %tue %wed %thu %fri %sat %sun]
=/  iso
  |=  d=@da
  =+  (yore d)
  =*  two  (d-co:co 2)
  "{(a-co:co y)}-{(two m)}-{(two d.t)}T{(two h.t)}:{(two m.t)}Z"
=/  now  ~2028.2.27..22.30.00
=/  left  4
|-  ^-  (list [@tas tape @dr])
?:  =(0 left)  ~
:-  [(weekday now) (iso now) (sub ~2028.4.1 now)]
$(left (dec left), now (add now ~d1.m45))
