`tape`~(ram re (skol -:!>(*toon)))
