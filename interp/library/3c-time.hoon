::  3c. Dates. An @da counts 2^-64 seconds from the start of a Gregorian year far in the past;
::  the year 1 BC is number 292.277.024.400 of that calendar.
|%
+|  %urbit-time
::  +yo: Constants of the calendar.
++  yo
  |%
  ::  Seconds in a minute.
  ++  mit  60
  ::  Seconds in an hour.
  ++  hor  3.600
  ::  Seconds in a day.
  ++  day  86.400
  ::  Seconds in a common year.
  ++  yer  31.536.000
  ::  Seconds in four common years, and one more.
  ++  qad  126.144.001
  ::  Days in a century that starts with a common year.
  ++  cet  36.524
  ::  Days in four centuries.
  ++  era  146.097
  ::  Days before 1 BC.
  ++  jes  106.751.991.084.417
  ::  Days in each month of a common year.
  ++  moh  `(list @ud)`~[31 28 31 30 31 30 31 31 30 31 30 31]
  ::  Days in each month of a leap year.
  ++  moy  `(list @ud)`~[31 29 31 30 31 30 31 31 30 31 30 31]
  --
::  +yelp: Whether a year is a leap year.
++  yelp  |=(yer=@ud `?`=(0 (mod yer ?:(=(0 (mod yer 100)) 400 4))))
::  +yawn: The days before a date.
++  yawn
  |=  [yer=@ud mot=@ud day=@ud]
  ^-  @ud
  =/  [months=@ days=@]  [(dec mot) (dec day)]
  =/  lengths  ?:((yelp yer) moy:yo moh:yo)
  =/  multiples  |=(period=@ (div (add yer (dec period)) period))
  |-  ^-  @
  ?.  =(0 months)  $(months (dec months), days (add days (snag (dec months) lengths)))
  (sub :(add days (mul 365 yer) (multiples 4) (multiples 400)) (multiples 100))
::  +yall: The date after so many days: an early guess at the year, moved up until it fits.
++  yall
  |=  day=@ud
  ^-  [y=@ud m=@ud d=@ud]
  =/  eras  (dvr day era:yo)
  =/  years=@ud  (add (mul 400 p.eras) (div q.eras 366))
  =.  years  |-(^-(@ud ?:((lth day (yawn +(years) 1 1)) years $(years +(years)))))
  =/  left  (sub day (yawn years 1 1))
  =/  lengths  ?:((yelp years) moy:yo moh:yo)
  =/  month  1
  |-  ^-  [@ud @ud @ud]
  ?>  ?=(^ lengths)
  ?:  (lth left i.lengths)  [years month +(left)]
  $(month +(month), left (sub left i.lengths), lengths t.lengths)
::  +yell: Splits a time into days and smaller units.
++  yell
  |=  now=@d
  ^-  tarp
  =/  minutes  (dvr (rsh 6 now) 60)
  =/  hours  (dvr p.minutes 60)
  =/  days  (dvr p.hours 24)
  [p.days q.days q.hours q.minutes (rip 4 (rev 4 4 now))]
::  +yule: Joins days and smaller units into a time. More than four groups of fraction is a crash.
++  yule
  |=  rip=tarp
  ^-  @d
  =/  seconds  (add s.rip (mul 60 (add m.rip (mul 60 (add h.rip (mul 24 d.rip))))))
  =/  [groups=@ fraction=@]  [4 0]
  |-  ^-  @
  ?~  f.rip  (con fraction (lsh 6 seconds))
  $(f.rip t.f.rip, groups (dec groups), fraction (add fraction (lsh [4 (dec groups)] i.f.rip)))
::  +year: The time at a date.
++  year
  |=  det=date
  ^-  @da
  =/  years  ?:(a.det (add y.det 292.277.024.400) (sub 292.277.024.400 (dec y.det)))
  (yule t.det(d (yawn years m.det d.t.det)))
::  +yore: The date at a time.
++  yore
  |=  now=@da
  ^-  date
  =/  parts  (yell now)
  =/  calendar  (yall d.parts)
  :_  [m.calendar parts(d d.calendar)]
  ?:  (lte y.calendar 292.277.024.400)  [| (sub 292.277.024.401 y.calendar)]
  [& (sub y.calendar 292.277.024.400)]
--
