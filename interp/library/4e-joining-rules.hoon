::  4e. Gates that join rules under the ;~ rune. Each takes what the rules so far gave, and the
::  next rule with the starting text as its sample. Errors point at the furthest position seen.
|%
+|  %parsing-combinators
::  +fail: The rule that never matches.
++  fail  |=(tub=nail [p=p.tub q=~])
::  +plug: One and then the other, giving both products.
++  plug
  ~/  %plug
  |*  [vex=edge sab=rule]
  ?~  q.vex  vex
  =/  second  (sab q.u.q.vex)
  =/  reached  (last p.vex p.second)
  ?~  q.second  [p=reached q=q.second]
  [p=reached q=[~ u=[p=[p.u.q.vex p.u.q.second] q=q.u.q.second]]]
::  One and then the other, combining the products with raq.
++  comp
  ~/  %comp
  |*  raq=_|*([a=* b=*] [a b])
  ~/  %fun
  |*  [vex=edge sab=rule]
  ?~  q.vex  vex
  =/  second  (sab q.u.q.vex)
  =/  reached  (last p.vex p.second)
  ?~  q.second  [p=reached q=q.second]
  [p=reached q=[~ u=[p=(raq p.u.q.vex p.u.q.second) q=q.u.q.second]]]
::  +bend: Like comp, but the first stands alone if the second fails or raq gives nothing.
++  bend
  ~/  %bend
  |*  raq=_|*([a=* b=*] [~ u=[a b]])
  ~/  %fun
  |*  [vex=edge sab=rule]
  ?~  q.vex  vex
  =/  second  (sab q.u.q.vex)
  =/  reached  (last p.vex p.second)
  ?~  q.second  [p=reached q=q.vex]
  =/  combined  (raq p.u.q.vex p.u.q.second)
  ::  This is compiled for the default raq, whose type says that it always gives something.
  ?:  =(~ combined)  [p=reached q=q.vex]
  ?~  combined  !!
  [p=reached q=[~ u=[p=u.combined q=q.u.q.second]]]
::  +pfix: One and then the other, giving the second product.
++  pfix
  ~/  %pfix
  |*(sam=[vex=edge sab=rule] ((comp |*([a=* b=*] b)) sam))
::  +sfix: One and then the other, giving the first product.
++  sfix
  ~/  %sfix
  |*(sam=[vex=edge sab=rule] ((comp |*([a=* b=*] a)) sam))
::  +glue: Like plug, with bus between the two.
++  glue
  ~/  %glue
  |*  bus=rule
  ~/  %fun
  |*([vex=edge sab=rule] (plug vex ;~(pfix bus sab)))
::  +pose: The first, or else the second.
++  pose
  ~/  %pose
  |*  [vex=edge sab=rule]
  ?.  ?=(~ q.vex)  vex
  =/  second  (sab)
  [p=(last p.vex p.second) q=q.second]
::  +less: The second, where the first does not match.
++  less
  |*  [vex=edge sab=rule]
  ?.  ?=(~ q.vex)  (fail +<.sab)
  =/  second  (sab)
  [p=(last p.vex p.second) q=q.second]
::  +simu: The second, where the first matches too.
++  simu  |*([vex=edge sab=rule] ?~(q.vex vex (sab)))
--
