=/  lines=(list [name=term src=@t])
  :~  [%x '6']
      [%sq '|=(n=@ud (mul n n))']
      [%y '(sq x)']
      [%oops '(sq "no")']
      [%z '[`@ux`y (gulf 4 x)]']
  ==
=/  env=vase  !>([mul=mul gulf=gulf])
|-  ^-  (list tape)
?~  lines  ~
=*  name  name.i.lines
=/  res  (mule |.((slap env (ream src.i.lines))))
?:  ?=(%| -.res)
  ["{(trip name)} failed" $(lines t.lines)]
:_  $(lines t.lines, env (slop p.res(p [%face name p.p.res]) env))
?:  ?=([%core *] p.p.res)  "{(trip name)} is a gate"
"{(trip name)} = {(text p.res)}"
