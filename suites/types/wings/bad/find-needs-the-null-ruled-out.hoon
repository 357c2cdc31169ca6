=>  |%
    +$  chain  $@(~ [n=@ud next=chain])
    --
=/  c  `chain`[1 2 ~]
?~(c 0 n.next.c)