=/  text  "The ship sails; the ship sinks. THE END, says the ship's cat"
=/  words=(list @t)
  %+  scan  (cass text)
  =/  junk  (star ;~(less low next))
  ;~(pfix junk (star ;~(sfix (cook crip (plus low)) junk)))
=/  counts
  %+  roll  words
  |=  [w=@t m=(map @t @ud)]
  (~(put by m) w +((~(gut by m) w 0)))
%+  scag  5
%+  sort  ~(tap by counts)
|=  [a=[w=@t n=@ud] b=[w=@t n=@ud]]
?:  =(n.a n.b)  (aor w.a w.b)
(gth n.a n.b)
