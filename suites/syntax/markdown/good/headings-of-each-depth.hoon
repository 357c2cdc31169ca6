;div
  # a

  ## b

  ###### c
==