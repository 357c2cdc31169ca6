~|  %tag  ::  why
1