=/  t
  '''
  a

  b
  '''
t