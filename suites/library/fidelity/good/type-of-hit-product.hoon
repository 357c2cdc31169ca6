`tape`~(ram re (skol -:!>((rush 'a' hit))))
