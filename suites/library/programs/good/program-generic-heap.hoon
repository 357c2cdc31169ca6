=>  |%
    ++  heap
      |*  [item=mold before=$-([* *] ?)]
      |%
      +$  form  (tree item)
      ++  meld
        |=  [a=form b=form]
        ^-  form
        ?~  a  b
        ?~  b  a
        ?:  (before n.a n.b)  [n.a $(a r.a) l.a]
        [n.b $(b r.b) l.b]
      ++  push  |=([x=item h=form] (meld [x ~ ~] h))
      ++  drain
        |=  h=form
        ^-  (list item)
        ?~(h ~ [n.h $(h (meld l.h r.h))])
      --
    --
=/  h  (heap @t aor)
=/  g  (heap ,[@ud @p] dor)
:-  (drain:h (roll `(list @t)`~['kiwi' 'fig' 'apple' 'figs'] push:h))
(drain:g (roll `(list [@ud @p])`~[[3 ~nec] [1 ~wes] [1 ~bud]] push:g))
