=/  expect
  |=  [want=vase have=vase]
  ^-  tang
  ?:  =(q.want q.have)  ~
  [%rose [" " "" ""] ~['want' (sell want) 'have' (sell have)]]~
=/  tests=(list [name=term run=(trap tang)])
  :~  [%adds |.((expect !>(4) !>((add 2 2))))]
      [%flops |.((expect !>("abc") !>((flop "abc"))))]
      [%crashes |.(~|(%deliberate ?>(=(1 2) ~)))]
      [%traced |.(~_(leaf+"at step {<3>}" !!))]
  ==
%+  turn  tests
|=  [name=term run=(trap tang)]
=/  res  (mule run)
:-  name
?-  -.res
  %&  ?~(p.res %pass [%fail ~(ram re i.p.res)])
  %|  [%crash (turn p.res |=(t=tank ~(ram re t)))]
==
