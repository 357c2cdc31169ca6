=/  a  1
=*  b  a
=.  a  5
b