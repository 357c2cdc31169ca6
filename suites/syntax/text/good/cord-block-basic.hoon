'''
one
two
'''