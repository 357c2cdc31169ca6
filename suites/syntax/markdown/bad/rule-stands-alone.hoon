;div
  --- a
==