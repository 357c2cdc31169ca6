`tape`~(ram re (skol -:!>([(dun [1 1] "") (duz [1 1] "")])))
