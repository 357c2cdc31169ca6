:~  ~(sink ut -:!>([1 2]))
    ~(sink ut -:!>(a=1))
    ~(sink ut -:!>(&))
    ~(sink ut [%hold %noun %$ 1])
    ~(sink ut -:!>(=>(~ |.(1))))
==
