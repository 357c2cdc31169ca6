`tape`~(ram re (skol -:!>((wide:vast [1 1] "a"))))
