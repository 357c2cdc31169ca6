`tape`~(ram re (skol -:!>((snag:nl `@`0 `(list @)`~[1]))))
