::  2b. Lists.
::
::  A wet gate's body is checked again at every call, so its casts and the shape of its
::  recursion decide which callers compile and what type they get. That is why, for one, most
::  of these refuse a list already known not to be empty.
|%
+|  %list-logic
::  +homo: The same list, typed as a list of its first item's type.
++  homo
  |*  a=(list)
  ^+(|-(?:(*? ~ [i=(snag 0 a) t=$])) a)
::  +limo: The same tuple, typed as a list of the union of its items' types.
++  limo
  |*  a=*
  =;  example  ^+($:example a)
  |@
  ++  $  ?~(a ~ ?:(*? [i=-.a t=$] $(a +.a)))
  --
::  +lure: A list of one item.
++  lure  |*(a=* [i=a t=~])
::  +bake: A dry gate that calls f on a sample of mold a.
++  bake  |*([f=gate a=mold] |=(arg=a (f arg)))
::  +gulf: The atoms from a to b, both included.
++  gulf
  ~/  %gulf
  |=  [a=@ b=@]
  ?>  (lte a b)
  =/  past  +(b)
  |-(`(list @)`?.(=(past a) [a $(a +(a))] ~))
::  +reap: A list of a copies of b.
++  reap
  ~/  %reap
  |*  [a=@ b=*]
  |-  ^-  (list _b)
  ?~(a ~ [b $(a (dec a))])
::  +lent: The number of items.
++  lent
  ~/  %lent
  |=  a=(list)
  ^-  @
  ?~(a 0 +($(a t.a)))
::  +snag: The item at index a.
++  snag
  ~/  %snag
  |*  [a=@ b=(list)]
  |-  ^+  ?>(?=(^ b) i.b)
  ?~  b  ~_(leaf+"snag-fail" !!)
  ?.(=(0 a) $(a (dec a), b t.b) i.b)
::  +rear: The last item.
++  rear
  ~/  %rear
  |*  a=(list)
  ^-  _?>(?=(^ a) i.a)
  ?>  ?=(^ a)
  ?.(=(~ t.a) $(a t.a) i.a)
::  +scag: The first a items.
++  scag
  ~/  %scag
  |*  [a=@ b=(list)]
  |-  ^+  b
  ?~  b  ~
  ?:(=(0 a) ~ [i.b $(a (dec a), b t.b)])
::  +slag: All but the first a items.
++  slag
  ~/  %slag
  |*  [a=@ b=(list)]
  |-  ^+  b
  ?:(=(0 a) b ?~(b ~ $(a (dec a), b t.b)))
::  +snip: All but the last item.
++  snip
  ~/  %snip
  |*  a=(list)
  ^+  a
  ?~(a ~ ?:(=(~ t.a) ~ [i.a $(a t.a)]))
::  +swag: The b items from index a. The bounds are read by position, whatever faces they come with.
++  swag
  |*  [[a=@ b=@] c=(list)]
  =/  [start=@ count=@]  +<-
  (scag count (slag start c))
::  +oust: All but the b items from index a.
++  oust
  ~/  %oust
  |*  [[a=@ b=@] c=(list)]
  =/  [start=@ count=@]  +<-
  (weld (scag start c) (slag (add start count) c))
::  +into: Inserts c before index b.
++  into
  ~/  %into
  |*  [a=(list) b=@ c=*]
  ^+(a (weld (scag b a) [c (slag b a)]))
::  +snap: Replaces the item at index b with c.
++  snap
  ~/  %snap
  |*  [a=(list) b=@ c=*]
  ^+(a (weld (scag b a) [c (slag +(b) a)]))
::  +snoc: Appends one item.
++  snoc  |*([a=(list) b=*] (weld a ^+(a ~[b])))
::  +weld: Appends a list, giving the type of the second.
++  weld
  ~/  %weld
  |*  [a=(list) b=(list)]
  =>  .(a ^+((homo a) a), b ^+((homo b) b))
  |-  ^+  b
  ?~(a b [i.a $(a t.a)])
::  +welp: Appends anything to any null-terminated tuple, keeping the type of each item.
++  welp
  ~/  %welp
  |*  [* *]
  ?~(+<- +<-(. +<+) +<-(+ $(+<- +<->)))
::  +zing: Appends a list of lists.
++  zing
  ~/  %zing
  |*(* ?~(+< +< (welp +<- $(+< +<+))))
::  +join: Puts sep between neighbouring items.
++  join
  |*  [sep=* lit=(list)]
  =.  sep  `_?>(?=(^ lit) i.lit)`sep
  ?~  lit  ~
  |-  ^-  (list _?>(?=(^ lit) i.lit))
  ?~  t.lit  [i.lit ~]
  [i.lit sep $(lit t.lit)]
::  +flop: The items in reverse order.
++  flop
  ~/  %flop
  |*  a=(list)
  =>  .(a (homo a))
  ^+  a
  =/  reversed  `_a`~
  |-(?~(a reversed $(a t.a, reversed [i.a reversed])))
::  +find: The first index at which nedl occurs in hstk. An empty needle occurs nowhere.
++  find
  ~/  %find
  |=  [nedl=(list) hstk=(list)]
  =/  index  0
  |-  ^-  (unit @ud)
  ?:  |(?=(~ nedl) ?=(~ hstk))  ~
  =;  starts=?  ?:(starts `index $(index +(index), hstk t.hstk))
  |-  ^-  ?
  ?.  =(i.nedl i.hstk)  |
  ?~(t.nedl & ?~(t.hstk | $(nedl t.nedl, hstk t.hstk)))
::  +fand: Every index at which nedl occurs in hstk, overlaps included.
++  fand
  ~/  %fand
  |=  [nedl=(list) hstk=(list)]
  =/  passed  0
  |-  ^-  (list @ud)
  =/  found  (find nedl hstk)
  ?~  found  ~
  =/  index  (add passed u.found)
  [index $(passed +(index), hstk (slag +(u.found) hstk))]
::  Whether every item passes.
++  levy
  ~/  %levy
  |*  [a=(list) b=$-(* ?)]
  |-(`?`?~(a & &((b i.a) $(a t.a))))
::  +lien: Whether some item passes.
++  lien
  ~/  %lien
  |*  [a=(list) b=$-(* ?)]
  |-(`?`?~(a | |((b i.a) $(a t.a))))
::  +skim: The items that pass.
++  skim
  ~/  %skim
  |*  [a=(list) b=$-(* ?)]
  |-  ^+  a
  ?~  a  ~
  ?.  (b i.a)  $(a t.a)
  [i.a $(a t.a)]
::  +skip: The items that fail.
++  skip
  ~/  %skip
  |*  [a=(list) b=$-(* ?)]
  |-  ^+  a
  ?~  a  ~
  ?:  (b i.a)  $(a t.a)
  [i.a $(a t.a)]
::  +skid: The items that pass, and those that fail.
++  skid
  ~/  %skid
  |*  [a=(list) b=$-(* ?)]
  |-  ^+  [p=a q=a]
  ?~  a  [~ ~]
  =/  later  $(a t.a)
  ?:  (b i.a)  later(p [i.a p.later])
  later(q [i.a q.later])
::  +turn: Applies b to each item.
++  turn
  ~/  %turn
  |*  [a=(list) b=gate]
  =>  .(a (homo a))
  ^-  (list _?>(?=(^ a) (b i.a)))
  |-(?~(a ~ [i=(b i.a) t=$(a t.a)]))
::  +murn: Applies b to each item, and keeps the values that it gives.
++  murn
  ~/  %murn
  |*  [a=(list) b=$-(* (unit))]
  =>  .(a (homo a))
  =/  none  `(list _?>(?=(^ a) (need (b i.a))))`~
  |-  ^+  none
  ?~  a  none
  =/  kept  (b i.a)
  ?~(kept $(a t.a) [+.kept $(a t.a)])
::  +roll: Folds from the left, starting with the second half of b's default sample.
++  roll
  ~/  %roll
  |*  [a=(list) b=_=>(~ |=([* *] +<+))]
  |-  ^+  ,.+<+.b
  ?~(a +<+.b $(a t.a, +<+.b (b i.a +<+.b)))
::  +reel: Folds from the right, starting with the second half of b's default sample.
++  reel
  ~/  %reel
  |*  [a=(list) b=_=>(~ |=([* *] +<+))]
  |-  ^+  ,.+<+.b
  ?~(a +<+.b (b i.a $(a t.a)))
::  +spin: Applies c to each item and a state that starts as b; gives the products and the last state.
++  spin
  ~/  %spin
  |*  [a=(list) b=* c=_|=(^ [** +<+])]
  =>  .(c `$-([_?>(?=(^ a) i.a) _b] [_-:(c) _b])`c)
  =|  products=(list _-:(c))
  |-  ^-  (pair _products _b)
  ?~  a  [(flop products) b]
  =/  stepped  (c i.a b)
  $(a t.a, b +.stepped, products [-.stepped products])
::  +spun: Like spin, starting with the state in b's default sample and giving only the products.
++  spun
  ~/  %spun
  |*([a=(list) b=_|=(^ [** +<+])] p:(spin a +<+.b b))
::  Quicksort around the first item, which fixes the order of ties.
++  sort
  ~/  %sort
  |*  [a=(list) b=$-([* *] ?)]
  =>  .(a ^+((homo a) a))
  =/  after  `_a`~
  |-  ^+  a
  ?~  a  after
  =/  sides  (skid t.a |:(item=i.a (b item i.a)))
  $(a p.sides, after [i.a $(a q.sides)])
--
