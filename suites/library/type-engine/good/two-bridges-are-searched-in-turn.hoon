=/  subject  !>([x=[a=1 0] y=[a=2 b=3] a=4])
(turn `(list wing)`~[~[%a] ~[[%| 1 `%a]] ~[[%| 2 `%a]] ~[%b]] |=(=wing q:(slap subject [%tsgr [%tune ~ ~[[%limb %x] [%limb %y]]] %wing wing])))