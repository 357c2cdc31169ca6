`tape`~(ram re (skol -:!>((shan 1))))
