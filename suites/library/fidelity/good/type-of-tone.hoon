`tape`~(ram re (skol -:!>(*tone)))
