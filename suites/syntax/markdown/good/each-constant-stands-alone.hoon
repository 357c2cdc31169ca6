;div
  .1

  ~zod

  %d

  1.

  zod~

  d%
==