^=  :-  a  ::  left
    b
[1 2]