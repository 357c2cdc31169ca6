;div
  *a _b "c `d [e](f ![g]
==