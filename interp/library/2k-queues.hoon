::  2k. Queues: heaps by mor, with the oldest item rightmost.
|%
+|  %queue-logic
::  +to: The operations on a queue.
++  to
  =|  a=(tree)
  |@
  ::  +apt: Whether the tree is a heap.
  ++  apt
    =|  parent=(unit)
    |-  ^-  ?
    ?~  a  &
    =/  outranked  ?~(parent & (mor u.parent n.a))
    &(outranked $(a l.a, parent `n.a) $(a r.a, parent `n.a))
  ::  +dep: The height of the tree.
  ++  dep  |-(`@`?~(a 0 (max +($(a l.a)) +($(a r.a)))))
  ::  Rotates the root down until no child outranks it, trying the left child first.
  ++  bal
    |-  ^+  a
    ?~  a  ~
    ?:  &(?=(^ l.a) !(mor n.a n.l.a))
      $(a [n.l.a l.l.a $(a [n.a r.l.a r.a])])
    ?:  &(?=(^ r.a) !(mor n.a n.r.a))
      $(a [n.r.a $(a [n.a l.a l.r.a]) r.r.a])
    a
  ::  +put: Adds b as the newest item.
  ++  put
    |*  b=*
    |-(^+(a ?~(a [b ~ ~] bal(l.a $(a l.a)))))
  ::  +gas: Adds the items of a list, first to last.
  ++  gas
    |=  b=(list _?>(?=(^ a) n.a))
    |-(^+(a ?~(b a $(a (put i.b), b t.b))))
  ::  +top: The oldest item, if any.
  ++  top
    |-  ^-  (unit _?>(?=(^ a) n.a))
    ?~(a ~ ?~(r.a `n.a $(a r.a)))
  ::  +get: The oldest item, which must be there, and the queue without it.
  ++  get
    |-  ^+  ?>(?=(^ a) [p=n.a q=*(tree _n.a)])
    ?~  a  !!
    ?~  r.a  [n.a l.a]
    =/  taken  $(a r.a)
    =/  rest  q.taken
    ?:  &(?=(^ rest) !(mor n.a n.rest))
      [p.taken n.rest [n.a l.a l.rest] r.rest]
    [p.taken n.a l.a rest]
  ::  +nip: Removes the root by joining its subtrees.
  ++  nip
    |-  ^+  a
    ?~  a  ~
    ?~  l.a  r.a
    ?~  r.a  l.a
    ?.  (mor n.l.a n.r.a)  [n.r.a $(r.a l.r.a) r.r.a]
    [n.l.a l.l.a $(l.a r.l.a)]
  ::  +nap: Removes the root, which must be there, by moving the next newer item into its place.
  ++  nap
    ?>  ?=(^ a)
    ?:  =(~ l.a)  r.a
    =/  taken  get(a l.a)
    bal(n.a p.taken, l.a q.taken)
  ::  +run: Applies b to each item, keeping the shape.
  ++  run
    |*  b=gate
    |-(?~(a a [n=(b n.a) l=$(a l.a) r=$(a r.a)]))
  ::  +tap: The items from oldest to newest.
  ++  tap
    =/  items  `(list _?>(?=(^ a) n.a))`~
    |-(^+(items ?~(a items $(a r.a, items [n.a $(a l.a)]))))
  --
--
