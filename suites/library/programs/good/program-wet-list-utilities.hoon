=>  |%
    ++  zip
      |*  [a=(list) b=(list)]
      |-  ^-  (list [_?>(?=(^ a) i.a) _?>(?=(^ b) i.b)])
      ?:  |(?=(~ a) ?=(~ b))  ~
      [[i.a i.b] $(a t.a, b t.b)]
    ++  chunk
      |*  [n=@ud a=(list)]
      |-  ^-  (list _a)
      ?:  =(~ a)  ~
      [(scag n a) $(a (slag n a))]
    ++  group
      |*  [a=(list) f=gate]
      =*  item  _?>(?=(^ a) i.a)
      =|  out=(jar _?>(?=(^ a) (f i.a)) item)
      |-  ^+  out
      ?~  a  out
      $(a t.a, out (~(add ja out) (f i.a) i.a))
    --
:+  (zip "abc" `(list @p)`~[~nec ~bud])
  (chunk 3 "abcdefgh")
(group (gulf 1 7) |=(n=@ `?`=(0 (mod n 2))))
