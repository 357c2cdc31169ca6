=/  m
  |$  [a]
  ::    a box
  ::
  [~ a]
*(m @ud)