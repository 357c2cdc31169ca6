`tape`~(ram re (skol -:!>((r-co:co *dn))))
