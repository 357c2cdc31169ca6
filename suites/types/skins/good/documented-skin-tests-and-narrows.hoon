=/  a  `*`5
=>  ?:  ?#  @  ::  an atom
            a
      [%y a]
    [%n a]
|.(~)