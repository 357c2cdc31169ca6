=>  |%
    +$  user  [name=@tas age=@ud]
    ++  try
      |*  a=mold
      |*  [m=(each a tape) f=$-(a *)]
      ?:(?=(%| -.m) m (f p.m))
    ++  check-name
      |=  t=@t  ^-  (each @tas tape)
      ?:(((sane %tas) t) &+`@tas`t |+"bad name {<t>}")
    ++  check-age
      |=  t=@t  ^-  (each @ud tape)
      ?~  n=(rush t dem)  |+"not a number: {(trip t)}"
      ?:((gth u.n 150) |+"too old: {<u.n>}" &+u.n)
    --
%+  turn  `(list [@t @t])`~[['ada' '36'] ['Bob' '4'] ['cy' 'x'] ['di' '2000']]
|=  [n=@t a=@t]
^-  (each user tape)
;<  name=@tas  try  (check-name n)
;<  age=@ud    try  (check-age a)
&+[name age]
