=>  |%
    +$  trie  $~([| ~] [end=? kids=(map @t trie)])
    ++  insert
      |=  [w=tape t=trie]
      ^-  trie
      ?~  w  t(end &)
      t(kids (~(put by kids.t) i.w $(w t.w, t (~(gut by kids.t) i.w *trie))))
    ++  complete
      |=  [t=trie pre=tape]
      ^-  (list tape)
      =/  w  pre
      |-
      ?^  w
        ?~(k=(~(get by kids.t) i.w) ~ $(t u.k, w t.w))
      |-  ^-  (list tape)
      %+  weld  `(list tape)`?:(end.t [pre]~ ~)
      ^-  (list tape)
      (zing (turn ~(tap by kids.t) |=([c=@t k=trie] ^$(t k, pre (snoc pre c)))))
    --
=/  t  (roll `(list tape)`~["car" "cart" "care" "cat" "dog" "c"] insert)
[(complete t "ca") (complete t "x") (lent (complete t ""))]
