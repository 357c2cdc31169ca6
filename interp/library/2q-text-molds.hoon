::  2q. Molds for text, paths, dates and printing.
|%
+|  %molds-and-mold-builders
+$  noun  *                             ::  Anything.
+$  axis  @                             ::  A position in a noun.

::  Yes or no.
+$  flag  ?

+$  bean  ?                             ::  Another name for a flag.
+$  byts  [wid=@ud dat=@]               ::  Bytes with an explicit length, most significant first.
+$  char  @t                            ::  A byte of UTF-8.
+$  cord  @t                            ::  UTF-8 text in an atom.
+$  knot  @ta                           ::  Text that is safe in a URL.
+$  term  @tas                          ::  A symbol.
+$  tape  (list @tD)                    ::  UTF-8 text in a list.
+$  tour  (list @c)                     ::  UTF-32 text in a list.
+$  wain  (list cord)                   ::  Lines, as cords.
+$  wall  (list tape)                   ::  Lines, as tapes.
+$  path  (list knot)                   ::  A sequence of names.
+$  pith  (list iota)                   ::  A path whose segments keep their auras.

::  $iota: A symbol, or an atom tagged with its aura.
+$  iota
  $+  iota
  $~  [%n ~]
  $@  @tas
  $%  [%n ~]  [%f ?]  [%p @p]  [%q @q]  [%t @t]  [%ta @ta]  [%da @da]  [%dr @dr]
      [%if @if]  [%is @is]  [%rh @rh]  [%rs @rs]  [%rd @rd]  [%rq @rq]
      [%ub @ub]  [%uc @uc]  [%ud @ud]  [%ui @ui]  [%uv @uv]  [%uw @uw]  [%ux @ux]
      [%sb @sb]  [%sc @sc]  [%sd @sd]  [%si @si]  [%sv @sv]  [%sw @sw]  [%sx @sx]
  ==
::  $stud: The name of a standard type.
+$  stud  $@(mark=@tas [auth=@tas type=path])

+$  tarp  [d=@ud h=@ud m=@ud s=@ud f=(list @ux)]  ::  Days down to seconds, then the fraction in 16-bit groups.
+$  date  [[a=? y=@ud] m=@ud t=tarp]    ::  A year (AD if a), a month, and the time within the month.

::  $tank: Text with the structure needed to break it into lines.
+$  tank
  $+  tank
  $~  [%leaf ~]
  $@  cord
  $%  [%leaf p=tape]
      [%rose p=(trel tape tape tape) q=(list tank)]
      [%palm p=(qual tape tape tape tape) q=(list tank)]
  ==

+$  tang  (list tank)                   ::  A trace, innermost first.
--
