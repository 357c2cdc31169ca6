=/  state  $%([%1 n=@ux] [%2 n=@ux on=?])
($&(state |=(s=state ?-(-.s %1 [%2 n.s &], %2 s))) %1 5)