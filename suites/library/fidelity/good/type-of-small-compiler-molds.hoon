`tape`~(ram re (skol -:!>([*base *chum *tope *link *tony])))
