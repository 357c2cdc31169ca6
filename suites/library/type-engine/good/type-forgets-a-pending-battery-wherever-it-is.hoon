=/  lazy=type  [%core %noun [~ %dry %gold] %noun [[%lazy 1 |=(@ ~)] ~] ~]
=/  forms=(list type)
  :~  [%cell lazy lazy]  [%face %a lazy]  [%fork lazy ~ ~]  [%hint [lazy %know %a] lazy]  [%hold lazy %$ 1]
      [%core lazy [~ %wet %iron] [%face %b lazy] [[%full ~] 5] ~]
  ==
^-(* (turn forms |=(=type ~(burp ut type))))