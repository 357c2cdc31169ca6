'''
one 'two' \n
  three
'''