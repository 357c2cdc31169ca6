=>  |%
    +$  event  $%([%coin n=@ud] [%pick item=@tas] [%cancel ~])
    +$  effect  $%([%vend @tas] [%change @ud] [%error @t])
    +$  state  [credit=@ud stock=(map @tas [price=@ud left=@ud])]
    --
=>  |%
    ++  engine
      |_  [state out=(list effect)]
      +*  cor  .
      ++  abet  [(flop out) +<-]
      ++  emit  |=(e=effect cor(out [e out]))
      ++  refund  ?:(=(0 credit) cor =>((emit %change credit) .(credit 0)))
      ++  take
        |=  e=event
        ^+  cor
        ?-    -.e
            %coin    cor(credit (add credit n.e))
            %cancel  refund
            %pick
          =+  (~(gut by stock) item.e [price=0 left=0])
          ?:  =(0 left)  (emit %error 'sold out')
          ?:  (lth credit price)  (emit %error 'more coins')
          =.  credit  (sub credit price)
          =.  stock  (~(put by stock) item.e price (dec left))
          refund:(emit %vend item.e)
        ==
      --
    --
=/  cor  engine
=.  stock.cor  (~(put by stock.cor) %tea 30 1)
=/  events=(list event)  ~[coin+25 pick+%tea coin+25 pick+%tea coin+5 pick+%tea cancel+~]
|-
?~  events  abet:cor
$(events t.events, cor (take:cor i.events))
