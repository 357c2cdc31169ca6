`tape`~(ram re (skol -:!>(*skin)))
