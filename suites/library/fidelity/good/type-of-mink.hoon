`tape`~(ram re (skol -:!>((mink [0 0 1] ~))))
