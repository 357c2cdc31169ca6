=>  |%
    +$  op
      $@  ?(%dup %swap %mul %dec %drop)
      $%([%push n=@ud] [%jz to=@ud] [%jmp to=@ud] [%pick n=@ud])
    --
=/  code=(list op)
  :~  push+1  push+22
      %dup  jz+11
      %swap  pick+1  %mul  %swap  %dec
      jmp+2  %drop  %drop
  ==
=|  [pc=@ud steps=@ud stack=(list @ud)]
|-  ^-  [steps=@ud stack=(list @ud)]
?:  (gte pc (lent code))  [steps stack]
=/  o  (snag pc code)
=:  pc     +(pc)
    steps  +(steps)
  ==
?-  o
  [%push *]  $(stack [n.o stack])
  [%pick *]  $(stack [(snag n.o stack) stack])
  [%jmp *]   $(pc to.o)
  [%jz *]    ?>(?=(^ stack) $(stack t.stack, pc ?:(=(0 i.stack) to.o pc)))
  %dup       ?>(?=(^ stack) $(stack [i.stack stack]))
  %drop      $(stack (slag 1 stack))
  %dec       ?>(?=(^ stack) $(i.stack (dec i.stack)))
  %swap      ?>(?=([@ @ *] stack) $(stack [i.t.stack i.stack t.t.stack]))
  %mul       ?>(?=([@ @ *] stack) $(stack [(mul i.stack i.t.stack) t.t.stack]))
==
