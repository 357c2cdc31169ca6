`tape`~(ram re (skol -:!>((vit [1 1] "a"))))
