::  Answers a batch of cases inside one `urbit eval`.
::
::    A failure that Vere cannot catch leaves nothing but a stack trace.  So each
::    answer is pushed onto the trace as a note, and the batch ends by crashing.
::
::    A case that does not compile against one library is tried against the next.
::
|=  $:  libraries=(lest vase)
        mark=@t
        patience=@dr
        cases=(list [is-bare=? is-detailed=? pinned=(unit @) source=@])
    ==
|^  ~>  %mean.(note %ready ~)
    =|  done=@ud
    |-  ^-  *
    ?~  cases  !!
    =/  fields  ~>(%jinx.patience (answer i.cases))
    ~>  %mean.(note %answer done fields)
    $(cases t.cases, done +(done))
::
++  note  |=(news=^ (cat 3 mark (scot %ux (jam news))))
::
++  attempt
  |=  [phase=@tas subject=* formula=*]
  ~>  %mean.(note %phase phase)
  (mink [subject formula] |=(^ ~))
::
++  kick  |=([phase=@tas work=*] (attempt phase work %9 2 %0 1))
::
++  lines
  |=  =tank
  =/  rest=wall  (wash [0 80] tank)
  |-  ^-  (list @)
  ?~(rest ~ [(rap 3 i.rest) $(rest t.rest)])
::
++  failure
  |=  [phase=@tas end=tone]
  :-  [%status phase]
  =/  shown  (mook end)
  ?.  ?=(%2 -.shown)  ~
  =|  trace=(list (list @))
  |-
  ?~  p.shown  [%trace trace]~
  $(p.shown t.p.shown, trace [(lines i.p.shown) trace])
::
++  compile
  |=  [syntax=hoon first=vase others=(list vase)]
  ^-  [* tone]
  =/  compiled  (kick %compile |.((~(mint ut p.first) %noun syntax)))
  ?:  ?=(%0 -.compiled)  [q.first compiled]
  ?~  others  [~ compiled]
  =/  again  $(first i.others, others t.others)
  ?:(?=(%0 +<.again) again [~ compiled])
::
++  answer
  |=  [is-bare=? is-detailed=? pinned=(unit @) source=@]
  ^-  *
  ::  Each virtual run would build the parser afresh, so this one is not virtual.
  =/  parsed  ~>(%mean.(note %phase %parse) (vest [1 1] (trip source)))
  ?~  q.parsed
    ~[[%status %parse] [%line p.p.parsed] [%column q.p.parsed]]
  =/  syntax=hoon
    ?~(pinned p.u.q.parsed [%tsls [%sand %uw u.pinned] p.u.q.parsed])
  :-  ?.(is-detailed ~ [%ast syntax])
  =+  ^-  [subject=* compiled=tone]
    (compile syntax ?:(is-bare [[[%atom %n `0] 0] ~] libraries))
  ?.  ?=([%0 ^] compiled)  (failure %compile compiled)
  =+  [kind formula]=product.compiled
  :-  ?.(&(is-detailed is-bare) ~ [%compiled (mug kind) formula])
  =/  ran  (attempt %runtime subject formula)
  ?.  ?=(%0 -.ran)  (failure %runtime ran)
  =/  printed
    (kick %runtime |.((slum lines (slum sell kind product.ran))))
  ?.  ?=(%0 -.printed)  (failure %runtime printed)
  :-  [%output product.printed]
  ?.  is-detailed  ~
  :-  ?.(is-bare ~ [%value-mug (mug product.ran)])
  =/  described  (kick %runtime |.((slum lines (slum skol kind))))
  ?.(?=(%0 -.described) ~ [%type product.described]~)
--
