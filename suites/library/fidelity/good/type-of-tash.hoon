`tape`~(ram re (skol -:!>((tash:so [1 1] ""))))
