=/  a  [b=1 c=2]
=.  c.a  9
a