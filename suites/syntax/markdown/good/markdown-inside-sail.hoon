;div
  plain *text*

  ;p: x
==