::  2h. Sets.
::
::  A set is a treap: a search tree by gor and a heap by mor, so its members fix its shape.
::  Any other tree has the same type, though. On one of those, the turns and rotations that an
::  arm takes decide its product, so they are the ones that Hoon 136 takes.
|%
+|  %set-logic
::  +in: The operations on a set.
++  in
  ~/  %in
  =|  a=(tree)
  |@
  ::  +has: Whether b is a member. It is typed through a unit, as an empty set's item has no default.
  ++  has
    ~/  %has
    |*  b=*
    ^-  ?
    =;  search  (search `b)
    |=  wanted=(unit _?>(?=(^ a) n.a))
    =/  item  ?>(?=(^ wanted) u.wanted)
    |-  ^-  ?
    ?~  a  |
    |(=(item n.a) ?:((gor item n.a) $(a l.a) $(a r.a)))
  ::  +dig: The axis of b in the tree, if it is a member.
  ++  dig
    |=  b=*
    =/  here=@  1
    |-  ^-  (unit @)
    ?~  a  ~
    ?:  =(b n.a)  `(lsh 0 here)
    ?:((gor b n.a) $(a l.a, here (peg here 6)) $(a r.a, here (peg here 7)))
  ::  +bif: The members before b, and those after it.
  ++  bif
    ~/  %bif
    |*  b=*
    ^+  [l=a r=a]
    =/  fits  ^+(a [b ~ ~])
    |-  ^+  [before=a after=a]
    ?~  a  [~ ~]
    ?:  =(b n.a)  [l.a r.a]
    ?:  (gor b n.a)
      =/  halves  $(a l.a)
      [before.halves a(l after.halves)]
    =/  halves  $(a r.a)
    [a(r before.halves) after.halves]
  ::  +put: Adds b as a leaf. On the way back, each subtree's root rises over a parent that it outranks.
  ++  put
    ~/  %put
    |*  b=*
    |-  ^+  a
    ?~  a  [b ~ ~]
    ?:  =(b n.a)  a
    =/  leftward  (gor b n.a)
    =/  grown  ?:(leftward $(a l.a) $(a r.a))
    ?:  &(?=(^ grown) !(mor n.a n.grown))
      ?:(leftward grown(r a(l r.grown)) grown(l a(r l.grown)))
    ?:(leftward a(l grown) a(r grown))
  ::  +gas: Adds every item of a list.
  ++  gas
    ~/  %gas
    |=  b=(list _?>(?=(^ a) n.a))
    |-  ^+  a
    ?~(b a $(a (put i.b), b t.b))
  ::  +del: Removes b, joining the subtrees that it held apart.
  ++  del
    ~/  %del
    |*  b=*
    |-  ^+  a
    ?~  a  ~
    ?.  =(b n.a)  ?:((gor b n.a) a(l $(a l.a)) a(r $(a r.a)))
    =/  halves  [before=l.a after=r.a]
    |-  ^+  l.a
    ?~  before.halves  after.halves
    ?~  after.halves  before.halves
    ?:  (mor n.before.halves n.after.halves)
      before.halves(r $(before.halves r.before.halves))
    after.halves(l $(after.halves l.after.halves))
  ::  +uni: The members of either set. The lower root sinks into one side of the higher, taking
  ::  its outer subtree along, and its inner subtree is merged after.
  ++  uni
    ~/  %uni
    |*  b=_a
    ?:  =(a b)  a
    |-  ^+  a
    ?~  b  a
    ?~  a  b
    ?:  =(n.a n.b)  [n.a $(a l.a, b l.b) $(a r.a, b r.b)]
    ?.  (mor n.a n.b)  $(a b, b a)
    ?:  (gor n.b n.a)  $(a a(l $(a l.a, b b(r ~))), b r.b)
    $(a a(r $(a r.a, b b(l ~))), b l.b)
  ::  +int: The members of both sets. The lower tree is looked for in the same two parts as in uni.
  ++  int
    ~/  %int
    |*  b=_a
    |-  ^+  a
    ?~  b  ~
    ?~  a  ~
    ?:  =(n.a n.b)  [n.a $(a l.a, b l.b) $(a r.a, b r.b)]
    ?.  (mor n.a n.b)  $(a b, b a)
    =/  leftward  (gor n.b n.a)
    =/  outer  ?:(leftward $(a l.a, b b(r ~)) $(a r.a, b b(l ~)))
    (uni(a outer) $(b ?:(leftward r.b l.b)))
  ::  +dif: The members that are not in b. The tree is split at the root of b, and joined again by del.
  ++  dif
    ~/  %dif
    |*  b=_a
    |-  ^+  a
    ?~  b  a
    =/  halves  (bif n.b)
    (del(a ^+(a [n.b $(a l.halves, b l.b) $(a r.halves, b r.b)])) n.b)
  ::  +all: Whether every member passes.
  ++  all
    ~/  %all
    |*  b=$-(* ?)
    |-(`?`?~(a & &((b n.a) $(a l.a) $(a r.a))))
  ::  +any: Whether some member passes.
  ++  any
    ~/  %any
    |*  b=$-(* ?)
    |-(`?`?~(a | |((b n.a) $(a l.a) $(a r.a))))
  ::  +rep: Folds over a node, then its left subtree, then its right.
  ++  rep
    ~/  %rep
    |*  b=_=>(~ |=([* *] +<+))
    |-(?~(a +<+.b $(a r.a, +<+.b $(a l.a, +<+.b (b n.a +<+.b)))))
  ::  +run: The set of what b makes of each member.
  ++  run
    ~/  %run
    |*  b=gate
    =/  images  `(set _?>(?=(^ a) (b n.a)))`~
    |-
    ?~  a  images
    =.  images  (~(put in images) (b n.a))
    =.  images  $(a l.a)
    $(a r.a)
  ::  +tap: The members from right to left.
  ++  tap
    =<  $
    ~/  %tap
    =/  members  `(list _?>(?=(^ a) n.a))`~
    |.(^+(members ?~(a members $(a r.a, members [n.a $(a l.a)]))))
  ::  +wyt: The number of members.
  ++  wyt
    =<  $
    ~%  %wyt  +  ~
    |.(`@`?~(a 0 (add +($(a l.a)) $(a r.a))))
  ::  +apt: Whether the tree is a treap without repeats, with every member between the bounds.
  ++  apt
    =<  $
    ~/  %apt
    =|  [ceiling=(unit) floor=(unit)]
    |.  ^-  ?
    ?~  a  &
    ?&  ?~(ceiling & !(gor u.ceiling n.a))
        ?~(floor & !(gor n.a u.floor))
        ?~(l.a & &(!(mor n.l.a n.a) $(a l.a, ceiling `n.a)))
        ?~(r.a & &(!(mor n.r.a n.a) $(a r.a, floor `n.a)))
    ==
  --
--
