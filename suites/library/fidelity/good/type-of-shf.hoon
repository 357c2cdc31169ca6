`tape`~(ram re (skol -:!>((shf:fl *fn --1))))
