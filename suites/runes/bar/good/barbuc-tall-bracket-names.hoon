=/  two
  |$  [a b]
  [l=a r=b]
*(two @ud ?)