=/  n  0
|^  ^-  @
    ?:(=(n 3) n again)
++  again  $(n +(n))
--