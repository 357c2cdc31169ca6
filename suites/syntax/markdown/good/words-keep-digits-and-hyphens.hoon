;div
  Ab-1c aB -a 1a
==