;div
  --a
==