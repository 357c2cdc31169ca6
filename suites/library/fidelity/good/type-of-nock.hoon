`tape`~(ram re (skol -:!>(*nock)))
