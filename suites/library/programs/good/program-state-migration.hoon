=>  |%
    +$  state-0  [%0 names=(list @t)]
    +$  state-1  [%1 names=(set @t) count=@ud]
    +$  state-2  [%2 people=(map @t @da) count=@ud]
    +$  versioned  $%(state-0 state-1 state-2)
    --
=/  load
  |=  saved=vase
  ^-  state-2
  =+  !<(old=versioned saved)
  =?  old  ?=(%0 -.old)  [%1 (silt names.old) (lent names.old)]
  =?  old  ?=(%1 -.old)
    [%2 (malt (turn ~(tap in names.old) (late ~2024.1.1))) count.old]
  ?>  ?=(%2 -.old)
  old
:+  (load !>([%0 ~['ann' 'bo' 'ann']]))
  (load !>(*state-2))
(mole |.((load !>([%3 ~]))))
