`tape`~(ram re (skol -:!>((hit [1 1] "a"))))
