'''  :: note
body
'''