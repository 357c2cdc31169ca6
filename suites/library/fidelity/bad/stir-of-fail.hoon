(stir 0 add fail)
