=/  source
  '''
  |_  count=@ud
  ++  bump  |=(by=@ud +>(count (add count by)))
  ++  peek  [%count count]
  --
  '''
=/  plugin  (slap !>(add=add) (ream source))
=/  arms  (sort (sloe p.plugin) aor)
=.  plugin
  %+  roll  `(list @ud)`~[5 10 1.000]
  |=  [n=@ud p=_plugin]
  (slam (slap p limb+%bump) !>(n))
:+  arms
  (slob %reset p.plugin)
!<([@tas @ud] (slap plugin limb+%peek))
