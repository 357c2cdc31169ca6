=/  a
  ::    the value
  5
a