=/  state  $%([%2 n=@ux on=?] [%1 n=@ux])
*$&(state |=(s=state ?-(-.s %1 [%2 n.s |], %2 s)))