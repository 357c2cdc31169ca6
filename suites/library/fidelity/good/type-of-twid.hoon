`tape`~(ram re (skol -:!>((twid:so [1 1] ""))))
