:*  ~(moot ut %void)
    ~(moot ut [%cell %noun %face %a %void])
    ~(moot ut [%hold %noun %zpzp ~])
    ~(moot ut -:!>(*(list @)))
    ~(moot ut -:!>(=>(~ |.(1))))
==
