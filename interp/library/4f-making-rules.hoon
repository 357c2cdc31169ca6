::  4f. Gates that make rules.
|%
+|  %parsing-rule-builders
::  +next: Any one character.
++  next
  |=  tub=nail
  ^-  (like char)
  ?~  q.tub  [p.tub ~]
  =/  after  (lust i.q.tub p.tub)
  [after `[i.q.tub after t.q.tub]]
::  +just: One given character.
++  just
  ~/  %just
  |=  daf=char
  ~/  %fun
  |=  tub=nail
  =/  taken  (next tub)
  ^+  taken
  ?:(&(?=(^ q.taken) =(daf p.u.q.taken)) taken [p.tub ~])
::  +shim: One character in a range.
++  shim
  ~/  %shim
  |=  [les=@ mos=@]
  ~/  %fun
  |=  tub=nail
  =/  taken  (next tub)
  ^+  taken
  ?:(&(?=(^ q.taken) (lte les p.u.q.taken) (lte p.u.q.taken mos)) taken [p.tub ~])
::  +mask: One character from a list.
++  mask
  ~/  %mask
  |=  bud=(list char)
  ~/  %fun
  |=  tub=nail
  =/  taken  (next tub)
  ^+  taken
  ?:(&(?=(^ q.taken) !=(~ (find ~[p.u.q.taken] bud))) taken [p.tub ~])
::  +jest: A given cord.
++  jest
  ~/  %jest
  |=  daf=@t
  ~/  %fun
  |=  tub=nail
  =/  wanted  (trip daf)
  |-  ^-  (like @t)
  ?~  wanted  [p.tub `[daf tub]]
  ?.  &(?=(^ q.tub) =(i.wanted i.q.tub))  [p.tub ~]
  $(wanted t.wanted, tub [(lust i.q.tub p.tub) t.q.tub])
::  +easy: No text at all, giving huf.
++  easy
  ~/  %easy
  |*  huf=*
  ~/  %fun
  |=(tub=nail ^-((like _huf) [p.tub `[huf tub]]))
::  +cold: Replaces the product with cus.
++  cold
  ~/  %cold
  |*  [cus=* sef=rule]
  ~/  %fun
  |=  tub=nail
  =/  parsed  (sef tub)
  ?~(q.parsed parsed [p=p.parsed q=[~ u=[p=cus q=q.u.q.parsed]]])
::  +cook: Applies poq to the product.
++  cook
  ~/  %cook
  |*  [poq=gate sef=rule]
  ~/  %fun
  |=  tub=nail
  =/  parsed  (sef tub)
  ?~(q.parsed parsed [p=p.parsed q=[~ u=[p=(poq p.u.q.parsed) q=q.u.q.parsed]]])
::  +stag: Puts gob in front of the product.
++  stag
  ~/  %stag
  |*  [gob=* sef=rule]
  ~/  %fun
  |=  tub=nail
  =/  parsed  (sef tub)
  ?~(q.parsed parsed [p=p.parsed q=[~ u=[p=[gob p.u.q.parsed] q=q.u.q.parsed]]])
::  +here: Applies hez to the range matched and the product.
++  here
  ~/  %here
  |*  [hez=_|=([a=pint b=*] [a b]) sef=rule]
  ~/  %fun
  |=  tub=nail
  =/  parsed  (sef tub)
  ?~  q.parsed  parsed
  [p=p.parsed q=[~ u=[p=(hez [p.tub p.q.u.q.parsed] p.u.q.parsed) q=q.u.q.parsed]]]
::  +sear: Applies pyq to the product, and fails if it gives nothing.
++  sear
  ~/  %sear
  |*  [pyq=$-(* (unit)) sef=rule]
  ~/  %fun
  |=  tub=nail
  =/  parsed  (sef tub)
  ?~  q.parsed  parsed
  =/  kept  (pyq p.u.q.parsed)
  ?~(kept [p=p.parsed q=~] [p=p.parsed q=[~ u=[p=u.kept q=q.u.q.parsed]]])
::  +full: Fails unless the rule takes all the text.
++  full
  |*  sef=rule
  |=  tub=nail
  =/  parsed  (sef tub)
  ?~  q.parsed  parsed
  ?.(=(~ q.q.u.q.parsed) [p=p.parsed q=~] parsed)
::  +funk: Runs a rule with pre put in front of the text.
++  funk  |*([pre=tape sef=rule] |=(tub=nail (sef p.tub (weld pre q.tub))))
::  +knee: Delays making a rule, so that it can refer to itself. Its product has the type of gar.
++  knee
  ~/  %knee
  |*  [gar=* sef=_|.(*rule)]
  ~/  %fun
  |=(tub=nail ^-((like _gar) ((sef) tub)))
::  A rule between two others.
++  ifix  |*([fel=[rule rule] hof=rule] ;~(pfix -.fel ;~(sfix hof +.fel)))
::  Yes for one cord, no for the other.
++  fuss  |=([sic=@t non=@t] ;~(pose (cold %& (jest sic)) (cold %| (jest non))))
::  +pick: Either rule, tagged with which.
++  pick  |*([a=rule b=rule] ;~(pose (stag %& a) (stag %| b)))
::  +perk: Any of some terms, keeping their constant types.
++  perk  |*(a=(pole @tas) ?~(a fail ;~(pose (cold -.a (jest -.a)) $(a +.a))))
::  An optional rule, as a unit.
++  punt  |*(a=rule ;~(pose (stag ~ a) (easy ~)))
::  Any number of matches, folded from the right by raq into rud.
++  stir
  ~/  %stir
  |*  [rud=* raq=_=>(~ |*([a=* b=*] [a b])) fel=rule]
  ~/  %fun
  |=  tub=nail
  =/  first  (fel tub)
  ::  The trap is never run: it refuses a rule whose type has no product, as Hoon 136 does.
  =>  +:|.(p.u.+.q.first)
  ^-  (like _rud)
  ?~  q.first  [p.first `[rud tub]]
  =/  rest  $(tub q.u.q.first)
  ?~  q.rest  !!
  [(last p.first p.rest) `[(raq p.u.q.first p.u.q.rest) q.u.q.rest]]
::  +star: Any number of matches, as a list.
++  star  |*(fel=rule (stir `(list _(wonk *fel))`~ |*([a=* b=*] [a b]) fel))
::  One match or more.
++  plus  |*(fel=rule ;~(plug fel (star fel)))
::  +most: One match or more, separated by bus.
++  most  |*([bus=rule fel=rule] ;~(plug fel (star ;~(pfix bus fel))))
::  +more: Any number of matches, separated by bus.
++  more  |*([bus=rule fel=rule] ;~(pose (most bus fel) (easy ~)))
::  Makes a gate like most that folds the matches from the right with raq.
++  slug
  |*  raq=_=>(~ |*([a=* b=*] [a b]))
  |*([bus=rule fel=rule] ;~((comp raq) fel (stir +<+.raq raq ;~(pfix bus fel))))
::  +stun: Between a least and a greatest number of matches.
++  stun
  |*  [lig=[@ @] fel=rule]
  |=  tub=nail
  ^-  (like (list _(wonk (fel))))
  =/  [count=@ enough=?]  [0 =(0 -.lig)]
  |-  ^-  (like (list _(wonk (fel))))
  ?:  =(count +.lig)  [p.tub `[~ tub]]
  =/  first  (fel tub)
  ?~  q.first  [p.first ?.(enough ~ `[~ tub])]
  =/  rest  $(count +(count), enough (gte +(count) -.lig), tub q.u.q.first)
  ?~(q.rest rest [p.rest `[[p.u.q.first p.u.q.rest] q.u.q.rest]])
::  +bass: The number spelt by a list of digits in base wuc, most significant first.
++  bass
  |*  [wuc=@ tyd=rule]
  (cook |=(waq=(list @) (roll waq |=([digit=@ q=@] (add digit (mul wuc q))))) tyd)
::  +boss: The same, least significant first.
++  boss
  |*  [wuc=@ tyd=rule]
  (cook |=(waq=(list @) (reel waq |=([digit=@ q=@] (add digit (mul wuc q))))) tyd)
::  Gives a list of cases the faces that stew needs.
++  stet
  |*  leh=(list [?(@ [@ @]) rule])
  |-(?~(leh ~ [i=[p=-.i.leh q=+.i.leh] t=$(leh t.leh)]))
::  +stew: Picks a rule by the next character. Each case is a character or a range. The cases go into
::  a treap, whose shape decides between ranges that overlap.
++  stew
  ~/  %stew
  |*  leh=(list [p=?(@ [@ @]) q=rule])
  =/  lowest  |=(key=?(@ [@ @]) `@`?@(key key -.key))
  =/  highest  |=(key=?(@ [@ @]) `@`?@(key key +.key))
  =/  cases
    =/  cases  `(tree _?>(?=(^ leh) i.leh))`~
    |-  ^+  cases
    ?~  leh  ~
    =.  cases  $(leh t.leh)
    |-  ^+  cases
    ?~  cases  [i.leh ~ ~]
    ?:  (lth (highest p.i.leh) (lowest p.n.cases))
      =/  left  $(cases l.cases)
      ?:  &(?=(^ left) !(mor p.n.cases p.n.left))  left(r cases(l r.left))
      cases(l left)
    =/  right  $(cases r.cases)
    ?:  &(?=(^ right) !(mor p.n.cases p.n.right))  right(l cases(r l.right))
    cases(r right)
  ~%  %fun  ..^$  ~
  |=  tub=nail
  ?~  q.tub  (fail tub)
  |-
  ?~  cases  (fail tub)
  ?:  (lth i.q.tub (lowest p.n.cases))  $(cases l.cases)
  ?:  (gth i.q.tub (highest p.n.cases))  $(cases r.cases)
  (q.n.cases tub)
::  Runs a rule on the block indented to the current column, with that indentation taken off.
++  inde
  |*  sef=rule
  |=  nail
  ^+  (sef)
  =/  start=hair  p
  =/  margin  (runt [(dec q.start) ' '] ~)
  =/  shift  |=(inner=hair `hair`inner(q (add q.inner (dec q.start))))
  =/  [block=tape after=tape]
    =/  [taken=tape text=tape]  [~ q]
    |-  ^-  [tape tape]
    ?~  text  [(flop taken) ~]
    ?:  &(=('\0a' i.text) =(margin (scag (dec q.start) t.text)))
      $(taken [i.text taken], text (slag (dec q.start) t.text))
    ?:  |(?=([%'\0a' %'\0a' *] text) !=(~ q:(prn start text)))
      $(taken [i.text taken], text t.text)
    [(flop taken) text]
  =/  parsed  (sef start(q 1) block)
  ?~  q.parsed  parsed(p (shift p.parsed))
  =/  unread
    %+  reel  `tape`q.q.u.q.parsed
    |:  [byte=*@ later=after]
    `tape`[byte ?:(=('\0a' byte) (weld margin later) later)]
  parsed(p (shift p.parsed), q.u.q [(shift p.q.u.q.parsed) unread])
--
