=/  test=hoon  [%wthx [%spec [%base %cell] %cell [%base %flag] %base %noun] ~[&+2]]
=/  subject=type  [%cell [%cell %noun %noun] %noun]
^-(* [q:(~(mint ut subject) %noun test) (~(play ut subject) [%wtcl test [[%rock %y 0] %$ 2] [%rock %n 0] %$ 2])])