=>  |%
    +$  action
      $%  [%add text=@t]
          [%done id=@ud]
          [%watch who=@p]
      ==
    +$  card  [%give who=@p what=$%([%added id=@ud] [%closed id=@ud])]
    +$  state  [%0 next=@ud tasks=(map @ud [text=@t done=_|]) subs=(set @p)]
    --
=|  state
=*  st  -
=/  script=(list action)
  ~[add+'milk' watch+~nec add+'eggs' watch+~bud done+0 done+9]
=|  cards=(list card)
|^  ^-  (quip card state)
    ?~  script  [cards st]
    =^  new  st  (poke i.script)
    $(script t.script, cards (weld cards new))
++  poke
  |=  act=action
  ^-  (quip card state)
  ?-    -.act
      %watch  `st(subs (~(put in subs) who.act))
      %add
    :-  (turn ~(tap in subs) |=(w=@p [%give w %added next]))
    st(next +(next), tasks (~(put by tasks) next text.act |))
  ::
      %done
    ?~  old=(~(get by tasks) id.act)  `st
    :_  st(tasks (~(put by tasks) id.act u.old(done &)))
    (turn ~(tap in subs) |=(w=@p [%give w %closed id.act]))
  ==
--
