=/  test=hoon  [%wthx [%base %null] ~[&+2]]
=/  subject=type  [%cell %noun %noun]
^-(* [q:(~(mint ut subject) %noun test) (~(play ut subject) [%wtcl test [[%rock %y 0] %$ 2] [%rock %n 0] %$ 2])])