=/  d
  |_  a=@
  ++  get  a
  --
~(get d [1 2])