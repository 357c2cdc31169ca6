;div
  ``a
==