;div
  "a *b*"
==