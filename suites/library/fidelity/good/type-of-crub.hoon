`tape`~(ram re (skol -:!>((crub:so [1 1] ""))))
