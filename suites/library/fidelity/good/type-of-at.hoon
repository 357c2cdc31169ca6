`tape`~(ram re (skol -:!>([~(r at 1) ~(rud at 1)])))
