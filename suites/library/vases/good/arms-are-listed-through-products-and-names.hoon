=/  c  =>(~ |.(1))
(turn `(list type)`~[-:!>(c) -:!>($:|.(c)) [%hint [%noun %know %a] -:!>(c)] %noun] |=(=type [(sloe type) (slob %$ type) (slob %a type)]))