=/  d
  |_  a=@
  +*  this  .
  ++  bump  this(a +(a))
  --
a:bump:bump:d