::  4j. Rules for the digits, groups and numbers of each base.
|%
+|  %parsing-bases-and-base-digits
::  Single digits and groups of them. The first group of a number has no leading zero.
++  ab
  |%
  ::  A binary digit.
  ++  sib  but
  ::  A decimal digit.
  ++  sid  dit
  ::  A hexadecimal digit that is a letter.
  ++  sox  (cook |=(a=@ (sub a 87)) (shim 'a' 'f'))
  ::  A base 32 digit that is a letter.
  ++  sov  (cook |=(a=@ (sub a 87)) (shim 'a' 'v'))
  ::  A base 64 digit above nine.
  ++  sow
    ;~(pose (cook |=(a=@ (sub a 87)) low) (cook |=(a=@ (sub a 29)) hig) (cold 62 hep) (cold 63 sig))
  ::  A hexadecimal digit.
  ++  six  ;~(pose dit sox)
  ::  A base 32 digit.
  ++  siv  ;~(pose dit sov)
  ::  A base 64 digit.
  ++  siw  ;~(pose dit sow)
  ::  A binary digit other than zero.
  ++  seb  (cold 1 (just '1'))
  ::  A decimal digit other than zero.
  ++  sed  (cook |=(a=@ (sub a 48)) (shim '1' '9'))
  ::  A hexadecimal digit other than zero.
  ++  sex  ;~(pose sed sox)
  ::  A base 32 digit other than zero.
  ++  sev  ;~(pose sed sov)
  ::  A base 64 digit other than zero.
  ++  sew  ;~(pose sed sow)
  ::  A base 58 digit.
  ++  fem  (sear |=(a=@ (cha:fa a)) aln)
  ::  A first binary group.
  ++  qeb  (bass 2 ;~(plug seb (stun [0 3] but)))
  ::  A later binary group.
  ++  qib  (bass 2 (stun [4 4] but))
  ::  A first decimal group.
  ++  ted  (bass 10 ;~(plug sed (stun [0 2] dit)))
  ::  A later decimal group.
  ++  tid  (bass 10 (stun [3 3] dit))
  ::  A first hexadecimal group, in which all but the first digit may be capitals.
  ++  qex  (bass 16 ;~(plug sex (stun [0 3] hit)))
  ::  A later hexadecimal group.
  ++  qix  (bass 16 (stun [4 4] six))
  ::  A first base 32 group.
  ++  pev  (bass 32 ;~(plug sev (stun [0 4] siv)))
  ::  A later base 32 group.
  ++  piv  (bass 32 (stun [5 5] siv))
  ::  A first base 64 group.
  ++  pew  (bass 64 ;~(plug sew (stun [0 4] siw)))
  ::  A later base 64 group.
  ++  piw  (bass 64 (stun [5 5] siw))
  ::  A byte, as two lower-case hexadecimal digits.
  ++  bix  (bass 16 (stun [2 2] six))
  ::  A backslash escape.
  ++  voy  ;~(pfix bas ;~(pose bas soq bix))
  ::  Three letters.
  ++  til  (boss 256 (stun [3 3] low))
  ::  A prefix syllable.
  ++  tip  (sear |=(a=@ (ins:po a)) til)
  ::  A prefix syllable other than zero.
  ++  tep  (sear |=(a=@ ?.(=(%doz a) (ins:po a) ~)) til)
  ::  A suffix syllable.
  ++  tiq  (sear |=(a=@ (ind:po a)) til)
  ::  A word of two syllables.
  ++  hif  (bass 256 ;~(plug tip (stun [1 1] tiq)))
  ::  A word whose prefix is not zero.
  ++  haf  (bass 256 ;~(plug tep (stun [1 1] tiq)))
  ::  A word that is not zero.
  ++  hef  (sear |=(a=@ ?.(=(0 a) (some a) ~)) hif)
  ::  One to four words, the first not zero.
  ++  huf  (bass (bex 16) ;~(plug hef (stun [0 3] ;~(pfix hep hif))))
  ::  Two to four words, the first not zero.
  ++  hof  (bass (bex 16) ;~(plug hef (stun [1 3] ;~(pfix hep hif))))
  ::  Four words.
  ++  hyf  (bass (bex 16) ;~(plug hif (stun [3 3] ;~(pfix hep hif))))
  ::  The text of a knot.
  ++  urs  (cook |=(a=tape (rap 3 a)) (star ;~(pose low nud (mask "-.~_"))))
  ::  The same without underscores.
  ++  urt  (cook |=(a=tape (rap 3 a)) (star ;~(pose low nud (mask "-.~"))))
  ::  The text of a knot, with its escapes undone.
  ++  urx
    =/  escape  ;~(pose (cook tuft (ifix [sig dot] hex)) ;~(pfix sig (mask "~.")))
    (cook |=(a=tape (rap 3 a)) (star ;~(pose low nud (mask "-_") (cold ' ' dot) escape)))
  --
::  Whole numbers, without the prefix that gives their base.
++  ag
  |%
  ::  Zero, or else the rule.
  ++  ape  |*(fel=rule ;~(pose (cold `@`0 (just '0')) fel))
  ::  Decimal, with any digits.
  ++  dum  (bass 10 (plus dit))
  ::  Decimal, not starting with zero.
  ++  dip  (bass 10 ;~(plug sed:ab (star dit)))
  ::  Decimal, without leading zeros.
  ++  dim  (ape dip)
  ::  Base 32, with any digits.
  ++  vum  (bass 32 (plus siv:ab))
  ::  Binary, in groups.
  ++  bay  (ape (bass (bex 4) ;~(plug qeb:ab (star ;~(pfix dog qib:ab)))))
  ::  Decimal, in groups.
  ++  dem  (ape (bass 1.000 ;~(plug ted:ab (star ;~(pfix dog tid:ab)))))
  ::  Hexadecimal, in groups.
  ++  hex  (ape (bass (bex 16) ;~(plug qex:ab (star ;~(pfix dog qix:ab)))))
  ::  Base 32, in groups.
  ++  viz  (ape (bass (bex 25) ;~(plug pev:ab (star ;~(pfix dog piv:ab)))))
  ::  Base 64, in groups.
  ++  wiz  (ape (bass (bex 30) ;~(plug pew:ab (star ;~(pfix dog piw:ab)))))
  ::  Base 58, with a right checksum.
  ++  fim  (sear den:fa (bass 58 (plus fem:ab)))
  ::  An IPv4 address.
  ++  lip  (bass 256 ;~(plug (ape ted:ab) (stun [3 3] ;~(pfix dog (ape ted:ab)))))
  ::  An IPv6 address.
  ++  bip  (bass (bex 16) ;~(plug (ape qex:ab) (stun [7 7] ;~(pfix dog (ape qex:ab)))))
  ::  A month.
  ++  mot  ;~(pose ;~(pfix (just '1') (cook |=(a=@ (sub a 38)) (shim '0' '2'))) sed:ab)
  ::  A @p, trying the longest kind of name first.
  ++  fed
    =/  comet  (bass (bex 64) ;~(plug huf:ab (plus ;~(pfix doh hyf:ab))))
    (cook fynd:ob ;~(pose comet hof:ab haf:ab tiq:ab))
  ::  A @q.
  ++  feq
    =/  words  ;~(plug ;~(pose hif:ab tiq:ab) (star ;~(pfix dof hif:ab)))
    (cook |=(a=(list @) (rep 4 (flop a))) words)
  --
::  Mixing of the 16-bit halves of a word.
++  mu
  |_  [top=@ bot=@]
  ::  Adds the bottom half to the top.
  ++  zag  [p=(~(sum fe 4) top bot) q=bot]
  ::  Undoes zag.
  ++  zig  [p=(~(sum fe 4) top (sub (bex 16) bot)) q=bot]
  ::  Joins the halves.
  ++  zug  (mix bot (lsh 4 top))
  --
::  The character for a digit.
++  ne
  |_  tig=@
  ::  In decimal.
  ++  d  (add '0' tig)
  ::  In hexadecimal.
  ++  x  ?:((lth tig 10) d (add 'a' (sub tig 10)))
  ::  In base 32.
  ++  v  x
  ::  In base 58.
  ++  c  (end 3 (rsh [3 tig] key:fa))
  ::  In base 64.
  ++  w  ?+(tig ?:((lth tig 36) x (add 'A' (sub tig 36))) %62 '-', %63 '~')
  --
--
