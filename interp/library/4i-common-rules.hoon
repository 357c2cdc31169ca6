::  4i. Rules for letters, digits, white space, names and cords.
|%
+|  %parsing-useful-idioms
::  +low: A lower-case letter.
++  low  (shim 'a' 'z')
::  +hig: A capital letter.
++  hig  (shim 'A' 'Z')
::  +nud: A decimal digit, as a character.
++  nud  (shim '0' '9')
::  +alf: A letter.
++  alf  ;~(pose low hig)
::  +aln: A letter or digit.
++  aln  ;~(pose low hig nud)
::  +alp: A letter, digit or hyphen.
++  alp  ;~(pose low hig nud hep)
::  +prn: Any character but a control character.
++  prn  ;~(less (just '\7f') (shim ' ' 256))
::  +but: A binary digit's value.
++  but  (cook |=(a=@ (sub a 48)) (shim '0' '1'))
::  +cit: An octal digit's value.
++  cit  (cook |=(a=@ (sub a 48)) (shim '0' '7'))
::  +dit: A decimal digit's value.
++  dit  (cook |=(a=@ (sub a 48)) nud)
::  A hexadecimal digit's value, in either case.
++  hit
  =/  letter  |=(a=char (sub (con a 32) 87))
  ;~(pose dit (cook letter (shim 'a' 'f')) (cook letter (shim 'A' 'F')))
::  +vit: A base 64 digit's value, in the order A-Z, a-z, 0-9, hyphen, plus.
++  vit
  =/  capital  (cook |=(a=@ (sub a 'A')) hig)
  =/  small  (cook |=(a=@ (sub (add 26 a) 'a')) low)
  =/  digit  (cook |=(a=@ (add 4 a)) nud)
  ;~(pose capital small digit (cold 62 hep) (cold 63 lus))
::  A byte, as two hexadecimal digits.
++  mes  (cook |=([a=@ b=@] (add b (lsh 2 a))) ;~(plug hit hit))
::  +bin: A binary number.
++  bin  (bass 2 (most gon but))
::  +dem: A decimal number.
++  dem  (bass 10 (most gon dit))
::  +hex: A hexadecimal number.
++  hex  (bass 16 (most gon hit))
::  +gah: A space or a newline.
++  gah  (mask ~[`@`10 ' '])
::  A comment, through the end of its line.
++  vul  (cold ~ ;~(plug (jest '::') (star prn) (just '\0a')))
::  What starts a gap: a newline, two blanks, or a comment with at most one before it.
++  gaq  ;~(pose (just '\0a') ;~(plug gah ;~(pose gah vul)) vul)
::  +gaw: Any white space and comments, or none.
++  gaw  (cold ~ (star ;~(pose vul gah)))
::  +gap: A gap.
++  gap  (cold ~ ;~(plug gaq gaw))
::  A gap, or nothing.
++  gay  ;~(pose gap (easy ~))
::  +gon: A break inside a long literal, or nothing.
++  gon  ;~(pose ;~(plug bas gay fas) (easy ~))
::  +dog: The dot between groups of digits.
++  dog  ;~(plug dot gay)
::  +dof: The hyphen between words of a @q.
++  dof  ;~(plug hep gay)
::  +doh: The two hyphens between groups of a @p.
++  doh  ;~(plug ;~(plug hep hep) gay)
::  +dun: The end of a core.
++  dun  (cold ~ ;~(plug hep hep))
::  +duz: The end of a running rune.
++  duz  (cold ~ ;~(plug tis tis))
::  +bet: A step in a lark, as - or +.
++  bet  ;~(pose (cold 2 hep) (cold 3 lus))
::  +gul: A step in a lark, as < or >.
++  gul  ;~(pose (cold 2 gal) (cold 3 gar))
::  The axis of a lark, whose steps take the two spellings in turn.
++  ven
  ;~  (comp |=([a=@ b=@] (peg a b)))
    bet
    |=  tub=nail
    =/  [axis=@ angled=?]  [1 &]
    |-  ^-  (like @)
    =/  parsed  ?:(angled (gul tub) (bet tub))
    ?~  q.parsed  [p.tub `[axis tub]]
    $(axis (peg axis p.u.q.parsed), angled !angled, tub q.u.q.parsed)
  ==
::  +sym: A term.
++  sym  (cook |=(a=tape (rap 3 a)) ;~(plug low (star ;~(pose low nud hep))))
::  A term that may have capitals.
++  mixed-case-symbol  (cook |=(a=tape (rap 3 a)) ;~(plug alf (star alp)))
::  Letters, digits and underscores, as an atom.
++  nix  (boss 256 (star ;~(pose aln cab)))
::  Another name for inde.
++  iny  inde
::  +soz: Three single quotes.
++  soz  ;~(plug soq soq soq)
::  A character of a one-line cord.
++  qit  ;~(pose ;~(less bas soq prn) ;~(pfix bas ;~(pose bas soq mes)))
::  A character of a block cord.
++  qat  ;~(pose prn ;~(less ;~(plug (just '\0a') soz) (just '\0a')))
::  A cord in either form.
++  qut
  =/  newline  (just '\0a')
  =/  opening  ;~(plug soz ;~(pose ;~(plug (plus ace) vul) newline))
  =/  block  (inde (ifix [opening ;~(plug newline soz)] (boss 256 (star qat))))
  =/  line  (ifix [soq soq] (boss 256 (more gon qit)))
  ;~(simu soq ;~(pose ;~(less soz line) block))
--
