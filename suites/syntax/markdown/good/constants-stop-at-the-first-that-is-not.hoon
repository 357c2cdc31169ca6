;div
  a .1 b ~zod c %d e ~ f .y g
==