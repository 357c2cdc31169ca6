=/  inner=skin  [%spec [%base %flag] %a]
=/  all=(list skin)  ~[[%name %b inner] [%cell inner inner] [%dbug [/c [1 2] 3 4] inner] [%help [~ 'd' ~] inner] [%spec [%base %cell] inner]]
^-(* (turn all |=(=skin [(~(grip ap [%limb %z]) %over ~[%e] skin) (~(grip ap [%limb %y] %limb %z) %over ~[%e] skin)])))