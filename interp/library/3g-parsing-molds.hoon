::  3g. Molds for literals, parsers and virtual Nock.
|%
+|  %molds-and-mold-builders
::  An atom with its aura.
+$  dime  [p=@ta q=@]
::  A literal: an atom, any noun, or a tuple of literals.
+$  coin
  $~  [%$ %ud 0]  ::  Zero.
  $%([%$ p=dime] [%blob p=*] [%many p=(list coin)])

+$  hair  [p=@ud q=@ud]                 ::  5. A line and a column.
+$  nail  [p=hair q=tape]               ::  2. The text still to parse, and where it starts.
+$  edge  [p=hair q=(unit [p=* q=nail])]  ::  3. How far a parser looked, and any product with the text left.
+$  rule  _|:($:nail $:edge)            ::  4. A parser.

::  An edge whose product has mold a. It is for casts; as a gate it does not normalise edges.
++  like
  |*  a=$-(* *)
  |:  b=`*`[(hair) ~]
  [p=(hair -.b) q=?@(+.b ~ [~ u=[p=(a +>-.b) q=[p=(hair -.b) q=(tape +.b)]]])]
::  The product of an edge, which must have matched.
++  wonk  |*(veq=_$:edge ?~(q.veq !! p.u.q.veq))

+$  pint  [p=[p=@ q=@] q=[p=@ q=@]]     ::  1. A start and an end, as lines and columns.
+$  spot  [p=path q=pint]               ::  6. A range in a file.

::  How Nock ended: with a product, blocked on a scry, or crashed with raw frames.
+$  tone
  $%  [%0 product=*]             ::  3. Done.
      [%1 block=*]               ::  2. Blocked.
      [%2 trace=(list [@ta *])]  ::  1. Crashed.
  ==
::  The same, with the frames rendered.
+$  toon
  $%  [%0 p=*]            ::  3. Done.
      [%1 p=*]            ::  1. Blocked.
      [%2 p=(list tank)]  ::  2. Crashed.
  ==
--
