::  2j. Maps of lists and maps of sets, in which a missing key stands for an empty value.
|%
+|  %jar-and-jug-logic
::  +ja: The operations on a map of lists.
++  ja
  =|  a=(tree (pair * (list)))
  |@
  ::  +get: The list at key b.
  ++  get
    |*  b=*
    =/  found  (~(get by a) b)
    ?~(found ~ u.found)
  ::  +add: Puts c at the front of the list at key b.
  ++  add  |*([b=* c=*] (~(put by a) b [c (get b)]))
  ::  +zip: Every item with its key, keys from right to left.
  ++  zip
    =/  pairs  `(list _?>(?=([[* ^] *] a) [p=p q=i.q]:n.a))`~
    |-  ^+  pairs
    ?~  a  pairs
    =.  pairs  $(a l.a)
    =/  items  q.n.a
    =;  prefixed  $(a r.a, pairs prefixed)
    |-(^+(pairs ?~(items pairs [[p.n.a i.items] $(items t.items)])))
  --
::  +ju: The operations on a map of sets.
++  ju
  =|  a=(tree (pair * (tree)))
  |@
  ::  +get: The set at key b.
  ++  get
    |*  b=*
    =/  found  (~(get by a) b)
    ?~(found ~ u.found)
  ::  +has: Whether c is in the set at key b.
  ++  has  |*([b=* c=*] `?`(~(has in (get b)) c))
  ::  +put: Adds c to the set at key b.
  ++  put  |*([b=* c=*] ^+(a (~(put by a) b (~(put in (get b)) c))))
  ::  +del: Removes c from the set at key b, and the key with its last member.
  ++  del
    |*  [b=* c=*]
    ^+  a
    =/  rest  (~(del in (get b)) c)
    ?~(rest (~(del by a) b) (~(put by a) b rest))
  ::  +gas: Puts every pair of a list.
  ++  gas
    |*  b=(list [p=* q=*])
    =/  pairs  `(list _?>(?=([[* ^] ^] a) [p=p q=n.q]:n.a))`b
    |-  ^+  a
    ?~(pairs a $(a (put p.i.pairs q.i.pairs), pairs t.pairs))
  --
--
