::  2i. Maps: treaps of pairs, ordered as the sets of their keys are.
|%
+|  %map-logic
::  +by: The operations on a map.
++  by
  ~/  %by
  =|  a=(tree (pair))
  |@
  ::  +get: The value at key b, if any.
  ++  get
    ~/  %get
    |*  b=*
    =/  wanted  `_?>(?=(^ a) p.n.a)`b
    |-  ^-  (unit _?>(?=(^ a) q.n.a))
    ?~  a  ~
    ?:  =(wanted p.n.a)  `q.n.a
    ?:((gor wanted p.n.a) $(a l.a) $(a r.a))
  ::  +got: The value at key b, which must be there.
  ++  got  |*(b=* (need (get b)))
  ::  +gut: The value at key b, or else c.
  ++  gut  |*([b=* c=*] (fall (get b) c))
  ::  +has: Whether b is a key.
  ++  has
    ~/  %has
    |*(b=* !=(~ (get b)))
  ::  +dig: The axis in the tree of the pair with key b, if any.
  ++  dig
    |=  b=*
    =/  here=@  1
    |-  ^-  (unit @)
    ?~  a  ~
    ?:  =(b p.n.a)  `(lsh 0 here)
    ?:((gor b p.n.a) $(a l.a, here (peg here 6)) $(a r.a, here (peg here 7)))
  ::  +bif: The pairs before key b, and those after it.
  ++  bif
    ~/  %bif
    |*  b=*
    |-  ^+  [l=a r=a]
    ?~  a  [~ ~]
    ?:  =(b p.n.a)  [l.a r.a]
    ?.  (gor b p.n.a)
      =/  halves  $(a r.a)
      halves(l a(r l.halves))
    =/  halves  $(a l.a)
    halves(r a(l r.halves))
  ::  +put: Sets key b to c. On the way back, each subtree's root rises over a parent that it outranks.
  ++  put
    ~/  %put
    |*  [b=* c=*]
    |-  ^+  a
    ?~  a  [[b c] ~ ~]
    ?:  =(b p.n.a)  [[b c] l.a r.a]
    =/  leftward  (gor b p.n.a)
    =/  grown  ?:(leftward $(a l.a) $(a r.a))
    ?:  &(?=(^ grown) !(mor p.n.a p.n.grown))
      ?:(leftward grown(r a(l r.grown)) grown(l a(r l.grown)))
    ?:(leftward a(l grown) a(r grown))
  ::  +gas: Puts every pair of a list; later ones win.
  ++  gas
    ~/  %gas
    |*  b=(list [p=* q=*])
    =/  pairs  `(list _?>(?=(^ a) n.a))`b
    |-  ^+  a
    ?~(pairs a $(a (put p.i.pairs q.i.pairs), pairs t.pairs))
  ::  +del: Removes key b, joining the subtrees that it held apart.
  ++  del
    ~/  %del
    |*  b=*
    |-  ^+  a
    ?~  a  ~
    ?.  =(b p.n.a)  ?:((gor b p.n.a) a(l $(a l.a)) a(r $(a r.a)))
    =/  halves  [before=l.a after=r.a]
    |-  ^+  l.a
    ?~  before.halves  after.halves
    ?~  after.halves  before.halves
    ?:  (mor p.n.before.halves p.n.after.halves)
      before.halves(r $(before.halves r.before.halves))
    after.halves(l $(after.halves l.after.halves))
  ::  +mar: Sets key b, or removes it when c is empty.
  ++  mar  |*([b=* c=(unit *)] ?~(c (del b) (put b u.c)))
  ::  Applies a gate to the value at a key, which must be there.
  ++  jab
    ~/  %jab
    |*  [key=_?>(?=(^ a) p.n.a) fun=$-(_?>(?=(^ a) q.n.a) _?>(?=(^ a) q.n.a))]
    ^+  a
    ?~  a  !!
    ?.  =(key p.n.a)  ?:((gor key p.n.a) a(l $(a l.a)) a(r $(a r.a)))
    a(q.n (fun q.n.a))
  ::  +uni: The pairs of either map, merged as sets are; b wins where both have a key.
  ++  uni
    ~/  %uni
    |*  b=_a
    =/  swapped=?  |
    |-  ^+  a
    ?~  b  a
    ?~  a  b
    ?:  =(p.n.a p.n.b)  [?:(swapped n.a n.b) $(a l.a, b l.b) $(a r.a, b r.b)]
    ?.  (mor p.n.a p.n.b)  $(a b, b a, swapped !swapped)
    ?:  (gor p.n.b p.n.a)  $(a a(l $(a l.a, b b(r ~))), b r.b)
    $(a a(r $(a r.a, b b(l ~))), b l.b)
  ::  +uno: Like uni, but meg is given the key and both values where both maps have one.
  ++  uno
    |*  b=_a
    |*  meg=$-([* * *] *)
    =/  swapped=?  |
    |-  ^+  a
    ?~  b  a
    ?~  a  b
    ?:  ?:(=(p.n.a p.n.b) swapped !(mor p.n.a p.n.b))  $(a b, b a, swapped !swapped)
    ?:  =(p.n.a p.n.b)
      =/  merged  `_?>(?=(^ a) q.n.a)`(meg p.n.a q.n.a q.n.b)
      [[p.n.a merged] $(a l.a, b l.b) $(a r.a, b r.b)]
    ?:  (gor p.n.b p.n.a)  $(a a(l $(a l.a, b b(r ~))), b r.b)
    $(a a(r $(a r.a, b b(l ~))), b l.b)
  ::  +int: The pairs of b whose keys are in both maps.
  ++  int
    ~/  %int
    |*  b=_a
    |-  ^+  a
    ?~  b  ~
    ?~  a  ~
    ?:  =(p.n.a p.n.b)  b(l $(a l.a, b l.b), r $(a r.a, b r.b))
    =/  leftward  (gor p.n.b p.n.a)
    ?:  (mor p.n.a p.n.b)
      =/  outer  ?:(leftward $(a l.a, b b(r ~)) $(a r.a, b b(l ~)))
      (uni(a outer) $(b ?:(leftward r.b l.b)))
    =/  outer  ?:(leftward $(a a(l ~), b r.b) $(a a(r ~), b l.b))
    (uni(a outer) $(a ?:(leftward l.a r.a)))
  ::  +dif: The pairs whose keys are not in b. The tree is split at the root of b, and joined
  ::  again by deleting a root put over the halves.
  ++  dif
    ~/  %dif
    |*  b=_a
    |-  ^+  a
    ?~  b  a
    =/  halves  (bif p.n.b)
    =/  whole  a
    ?~  a  ~
    (del(a ^+(whole [n.a $(a l.halves, b l.b) $(a r.halves, b r.b)])) p.n.a)
  ::  +all: Whether every value passes.
  ++  all
    ~/  %all
    |*  b=$-(* ?)
    |-(`?`?~(a & &((b q.n.a) $(a l.a) $(a r.a))))
  ::  +any: Whether some value passes.
  ++  any
    ~/  %any
    |*  b=$-(* ?)
    |-(`?`?~(a | |((b q.n.a) $(a l.a) $(a r.a))))
  ::  +rep: Folds over a node's pair, then its left subtree, then its right.
  ++  rep
    ~/  %rep
    |*  b=_=>(~ |=([* *] +<+))
    |-(?~(a +<+.b $(a r.a, +<+.b $(a l.a, +<+.b (b n.a +<+.b)))))
  ::  +rib: Rewrites each pair with c, threading a state from b in the order of rep.
  ++  rib
    |*  [b=* c=gate]
    |-  ^+  [b a]
    ?~  a  [b ~]
    =/  node  (c n.a b)
    =/  left  $(a l.a, b -.node)
    =/  right  $(a r.a, b -.left)
    [-.right +.node +.left +.right]
  ::  +run: Applies b to each value.
  ++  run
    ~/  %run
    |*  b=gate
    |-(?~(a a [n=[p=p.n.a q=(b q.n.a)] l=$(a l.a) r=$(a r.a)]))
  ::  +urn: Replaces each value with what b makes of its pair.
  ++  urn
    ~/  %urn
    |*  b=$-([* *] *)
    |-(?~(a ~ a(n n.a(q (b p.n.a q.n.a)), l $(a l.a), r $(a r.a))))
  ::  +tap: The pairs from right to left.
  ++  tap
    =<  $
    ~/  %tap
    =/  pairs  `(list _?>(?=(^ a) n.a))`~
    |.(^+(pairs ?~(a pairs $(a r.a, pairs [n.a $(a l.a)]))))
  ::  +val: The values from right to left.
  ++  val
    =/  values  `(list _?>(?=(^ a) q.n.a))`~
    |-(^+(values ?~(a values $(a r.a, values [q.n.a $(a l.a)]))))
  ::  +key: The set of keys, put in the order of rep.
  ++  key
    =<  $
    ~/  %key
    =/  keys  `(set _?>(?=(^ a) p.n.a))`~
    |.  ^+  keys
    ?~  a  keys
    =.  keys  (~(put in keys) p.n.a)
    =.  keys  $(a l.a)
    $(a r.a)
  ::  +wyt: The number of pairs.
  ++  wyt
    =<  $
    ~%  %wyt  +  ~
    |.(`@`?~(a 0 (add +($(a l.a)) $(a r.a))))
  ::  +apt: Whether the tree is a treap without repeated keys, with every key between the bounds.
  ++  apt
    =<  $
    ~/  %apt
    =|  [ceiling=(unit) floor=(unit)]
    |.  ^-  ?
    ?~  a  &
    ?&  ?~(ceiling & !(gor u.ceiling p.n.a))
        ?~(floor & !(gor p.n.a u.floor))
        ?~(l.a & &(!(mor p.n.l.a p.n.a) $(a l.a, ceiling `p.n.a)))
        ?~(r.a & &(!(mor p.n.r.a p.n.a) $(a r.a, floor `p.n.a)))
    ==
  --
--
