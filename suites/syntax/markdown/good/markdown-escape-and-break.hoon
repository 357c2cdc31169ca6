;>
a\*b\
c
