|^  [one two]
++  one  1
++  two  +(one)
--