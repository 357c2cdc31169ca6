::  Answers a batch of cases inside one `urbit eval`.
::
::    A failure that Vere cannot catch leaves nothing but a stack trace.  So each
::    answer is pushed onto the trace as a note, and the batch ends by crashing.
::
|=  $:  library=vase
        mark=@t
        patience=@dr
        cases=(list [is-bare=? is-detailed=? source=@])
    ==
|^  ~>  %mean.(note %ready ~)
    |-  ^-  *
    ?~  cases  !!
    =/  fields  ~>(%jinx.patience (answer i.cases))
    ~>  %mean.(note %answer fields)
    $(cases t.cases)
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
++  answer
  |=  [is-bare=? is-detailed=? source=@]
  ^-  *
  ::  Each virtual run would build the parser afresh, so this one is not virtual.
  =/  parsed  ~>(%mean.(note %phase %parse) (vest [1 1] (trip source)))
  ?~  q.parsed
    ~[[%status %parse] [%line p.p.parsed] [%column q.p.parsed]]
  =/  syntax=hoon  p.u.q.parsed
  :-  ?.(is-detailed ~ [%ast syntax])
  =/  subject=vase  ?:(is-bare [[%atom %n `0] 0] library)
  =/  compiled  (kick %compile |.((~(mint ut p.subject) %noun syntax)))
  ?.  ?=([%0 ^] compiled)  (failure %compile compiled)
  =+  [kind formula]=product.compiled
  :-  ?.(&(is-detailed is-bare) ~ [%compiled (mug kind) formula])
  =/  ran  (attempt %runtime q.subject formula)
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
