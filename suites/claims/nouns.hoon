::  Programs on lists, trees and other nouns.
~>  %claims.1
=/  count-to  |=(n=@ =/(i 0 |-(?:(=(i n) i $(i +(i))))))
=>  |%
    +$  shape  $%([%square side=@] [%oblong width=@ height=@])
    ++  total
      |=  items=(list @)
      ^-  @
      ?~(items 0 (add i.items $(items t.items)))
    ++  is-sorted
      |=  items=(list @)
      ^-  ?
      ?~  items  &
      ?~  t.items  &
      &((lte i.items i.t.items) $(items t.items))
    ++  are-atoms
      |=  items=*
      ^-  ?
      ?@(items =(0 items) &(?=(@ -.items) $(items +.items)))
    ++  leaves
      |=  noun=*
      ^-  @
      ?@(noun 1 (add $(noun -.noun) $(noun +.noun)))
    ++  mirror
      |=  noun=*
      ^-  *
      ?@(noun noun [$(noun +.noun) $(noun -.noun)])
    --
|%
++  swap-twice
  |=  pair=^
  ~>  %ensures.=(product pair)
  =/  swap  |=([a=* b=*] [b a])
  (swap (swap pair))
++  area
  |=  =shape
  ~>  %requires.?-(-.shape %square (gth side.shape 0), %oblong (gth (min [width height]:shape) 0))
  ~>  %ensures.(gth product 0)
  ?-  -.shape
    %square  (mul side.shape side.shape)
    %oblong  (mul width.shape height.shape)
  ==
++  need-of-some
  |=  maybe=(unit @)
  ~>  %requires.?=(^ maybe)
  ~>  %ensures.=(maybe `product)
  (need maybe)
++  length
  |=  items=(list @)
  ~>  %ensures.=(product (lent items))
  ~>  %invariant.=((add count (lent items)) (lent items.old))
  =|  count=@
  |-  ^-  @
  ?~(items count $(items t.items, count +(count)))
++  numbers-only-its-own-loops
  |=  n=@
  ~>  %ensures.=(product n)
  ~>  %loop.1
  ~>  %invariant.(lte count top)
  =/  top  (count-to n)
  =|  count=@
  |-(?:(=(count top) count $(count +(count))))
++  total-loop
  |=  items=(list @)
  ~>  %ensures.=(product (total items))
  ~>  %invariant.=((add sum (total items)) (total items.old))
  =|  sum=@
  |-  ^-  @
  ?~(items sum $(items t.items, sum (add sum i.items)))
++  weld-adds-lengths
  |=  [x=(list @) y=(list @)]
  ~>  %ensures.=((lent product) (add (lent x) (lent y)))
  ~>  %yields.=((lent product) (add (lent a) (lent b)))
  (weld x y)
++  weld-is-associative
  |=  [x=(list @) y=(list @) z=(list @)]
  ~>  %ensures.=(-.product +.product)
  ~>  %loop.%weld
  ~>  %yields.=(product (weld a b))
  [(weld (weld x y) z) (weld x (weld y z))]
++  weld-adds-totals
  |=  [x=(list @) y=(list @)]
  ~>  %ensures.=((total product) (add (total x) (total y)))
  ~>  %yields.=((total product) (add (total a) (total b)))
  (weld x y)
++  roll-with-add-is-the-sum
  |=  x=(list @)
  ~>  %ensures.=(product (total x))
  ~>  %invariant.=((add +<+.b (total a)) (total x))
  (roll x add)
++  reel-is-a-helper
  |=  x=(list @)
  ~>  %ensures.=(product (reel x add))
  (total x)
++  roll-meets-only-atoms
  |=  x=(list @)
  ~>  %ensures.&
  ~>  %invariant.(are-atoms a)
  (roll x add)
++  spin-keeps-the-sum
  |=  x=(list @)
  ~>  %ensures.=(q.product (total x))
  ~>  %loop.%spin
  ~>  %invariant.=((add b (total a)) (total x))
  (spin x 0 |=([item=@ sum=@] [item (add item sum)]))
++  two-folds-keep-their-own-types
  |=  x=(list @)
  ~>  %ensures.?=(@ -.product)
  [(roll x add) (roll x =>(~ |=([item=@ items=*] [item items])))]
++  sort-compares-only-atoms
  |=  x=(list @)
  ~>  %ensures.&
  (sort x lth)
++  a-set-folds-only-atoms
  |=  x=(set @)
  ~>  %ensures.?=(@ product)
  (~(rep in x) add)
++  put-in-an-empty-map
  |=  [m=(map @ @) k=@]
  ~>  %requires.=(~ m)
  ~>  %ensures.=(product `1)
  (~(get by (~(put by m) k 1)) k)
++  turn-keeps-length
  |=  items=(list @)
  ~>  %ensures.=((lent product) (lent items))
  ~>  %yields.=((lent product) (lent a))
  (turn items |=(item=@ +(item)))
++  insert-keeps-order
  |=  [item=@ items=(list @)]
  ~>  %requires.(is-sorted items)
  ~>  %ensures.(is-sorted product)
  ~>  %ensures.?~(product | |(=(i.product item) ?~(items | =(i.product i.items))))
  ^-  (list @)
  ?~  items  ~[item]
  ?:((lte item i.items) [item items] [i.items $(items t.items)])
++  reap-has-length
  |=  n=@
  ~>  %ensures.=(product n)
  ~>  %yields.=((lent product) a)
  (lent (reap n 7))
++  snag-within-bounds
  |=  [index=@ items=(list @)]
  ~>  %requires.(lth index (lent items))
  ~>  %ensures.&
  ~>  %invariant.(lth a (lent b))
  (snag index items)
++  mirror-keeps-leaves
  |=  noun=*
  ~>  %ensures.=((leaves product) (leaves noun))
  (mirror noun)
++  inputs-by-position
  |=  @
  ~>  %requires.(gth +< 0)
  ~>  %ensures.=(+(product) +<)
  (dec +<)
++  compiler-on-constants
  ~>  %ensures.product
  (~(nest ut %noun) | [%atom %$ ~])
++  raw-nock
  |=  a=@
  ~>  %ensures.=(product [+(a) 1])
  .*(a [[4 0 1] 3 0 1])
--
