;div
  ####### a

  b
==