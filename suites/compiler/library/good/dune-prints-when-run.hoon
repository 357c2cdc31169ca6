~(ram re $:~(dune ut -:!>([a=1 'b'])))
