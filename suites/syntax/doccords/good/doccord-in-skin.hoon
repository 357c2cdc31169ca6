^=  a  ::  named
5