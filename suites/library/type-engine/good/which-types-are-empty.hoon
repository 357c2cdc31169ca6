%+  turn
  ^-  (list type)
  :~  %noun
      %void
      [%atom %a ~]
      [%cell %void %noun]
      [%cell %noun %void]
      [%cell %noun %noun]
      [%face %a %void]
      [%face %a %noun]
      [%hint [%noun %know %a] %void]
      [%hint [%void %know %a] %noun]
      [%fork (silt `(list type)`~[%void %noun])]
      [%fork (silt `(list type)`~[%void [%face %a %void]])]
      [%hold %noun %zpzp ~]
      [%hold %noun %$ 1]
      -:!>(=>(~ |.(1)))
      (~(play ut %noun) (ream '|-($)'))
  ==
|=(=type ~(moot ut type))