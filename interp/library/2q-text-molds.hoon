::  2q. Molds for text, paths, dates and printing.
|%
+|  %molds-and-mold-builders
+$  noun  *                             ::  05. Anything.
+$  axis  @                             ::  16. A position in a noun.

::  Yes or no.
+$  flag  ?

+$  bean  ?                             ::  01. Another name for a flag.
+$  byts  [wid=@ud dat=@]               ::  08. Bytes with an explicit length, most significant first.
+$  char  @t                            ::  03. A byte of UTF-8.
+$  cord  @t                            ::  04. UTF-8 text in an atom.
+$  knot  @ta                           ::  02. Text that is safe in a URL.
+$  term  @tas                          ::  06. A symbol.
+$  tape  (list @tD)                    ::  19. UTF-8 text in a list.
+$  tour  (list @c)                     ::  18. UTF-32 text in a list.
+$  wain  (list cord)                   ::  14. Lines, as cords.
+$  wall  (list tape)                   ::  15. Lines, as tapes.
+$  path  (list knot)                   ::  09. A sequence of names.
+$  pith  (list iota)                   ::  17. A path whose segments keep their auras.

::  $iota: A symbol, or an atom tagged with its aura.
+$  iota
  $+  iota
  $~  [%n ~]
  $@  @tas
  $%  [%n ~]  [%f ?]  [%p @p]  [%q @q]  [%t @t]  [%da @da]  [%dr @dr]
      [%ta @ta]  ::  A knot that is not a symbol.
      [%if @if]  [%is @is]  [%rh @rh]  [%rs @rs]  [%rd @rd]  [%rq @rq]
      [%ub @ub]  [%uc @uc]  [%ud @ud]  [%ui @ui]  [%uv @uv]  [%uw @uw]  [%ux @ux]
      [%sb @sb]  [%sc @sc]  [%sd @sd]  [%si @si]  [%sv @sv]  [%sw @sw]  [%sx @sx]
  ==
::  $stud: The name of a standard type.
+$  stud
  $@  mark=@tas  ::  1. One of Urbit's own.
  $:  auth=@tas  ::  3. Who defines it.
      type=path  ::  2. What they call it.
  ==

+$  tarp  [d=@ud h=@ud m=@ud s=@ud f=(list @ux)]  ::  13. Days down to seconds, then the fraction in 16-bit groups.
+$  date  [[a=? y=@ud] m=@ud t=tarp]    ::  12. A year (AD if a), a month, and the time within the month.

::  $tank: Text with the structure needed to break it into lines.
+$  tank
  $+  tank
  $~  [%leaf ~]
  $@  cord
  $%  [%leaf p=tape]
      [%rose p=(trel tape tape tape) q=(list tank)]
      [%palm p=(qual tape tape tape tape) q=(list tank)]
  ==

+$  tang  (list tank)                   ::  07. A trace, innermost first.
--
