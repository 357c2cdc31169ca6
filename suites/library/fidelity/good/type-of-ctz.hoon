`tape`~(ram re (skol -:!>((ctz 4))))
