=>  |%
    +$  entry  [from=@p to=@p amount=@ud]
    ++  ledger
      |_  [funds=(map @p @ud) log=(list entry)]
      ++  this  .
      ++  balance  |=(who=@p (~(gut by funds) who 0))
      ++  mint
        |=  [who=@p n=@ud]
        this(funds (~(put by funds) who (add n (balance who))))
      ++  send
        |=  e=entry
        ^-  [? _this]
        ?:  (lth (balance from.e) amount.e)  [| this]
        =.  funds  (~(jab by funds) from.e (curr sub amount.e))
        =.  this  (mint to.e amount.e)
        [& this(log [e log])]
      --
    --
=/  bank  (mint:ledger ~nec 1.500)
=^  a  bank  (send:bank ~nec ~bud 1.200)
=^  b  bank  (send:bank ~nec ~wes 400)
=^  c  bank  (send:bank ~bud ~wes 1)
[ok=~[a b c] +<.bank]
