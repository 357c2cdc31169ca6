`tape`~(ram re (skol -:!>([*woof *tyre *tiki *opal])))
