;div
  # 

  a
==