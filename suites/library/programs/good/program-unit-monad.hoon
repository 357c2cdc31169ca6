=/  maybe
  |*  a=mold
  |*  [m=(unit a) f=$-(a (unit))]
  ?~(m ~ (f u.m))
=/  config=(map @t @t)
  (malt ~[['owner' '~marzod'] ['port' '8.080'] ['ttl' '~h2'] ['bad' '80x']])
=/  load
  |=  port-key=@t
  ^-  (unit [owner=@p port=@ud ttl=@dr])
  ;<  o=@t  maybe  (~(get by config) 'owner')
  ;<  owner=@  maybe  (slaw %p o)
  ;<  p=@t  _biff  (~(get by config) port-key)
  ;<  port=@  _biff  (slaw %ud p)
  ;<  ttl=@  _biff  (biff (~(get by config) 'ttl') (slat %dr))
  `[owner port ttl]
[(load 'port') (load 'bad') (load 'missing')]
