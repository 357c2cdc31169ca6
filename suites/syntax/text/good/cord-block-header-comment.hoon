'''  :: note
x
'''