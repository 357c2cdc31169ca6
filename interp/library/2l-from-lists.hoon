::  2l. Sets and maps from lists.
|%
+|  %container-from-container
::  +silt: The set of a list's items.
++  silt  |*(a=(list) (~(gas in *(tree _?>(?=(^ a) i.a))) a))
::  +molt: The map of a list of pairs faced p and q.
++  molt  |*(a=(list (pair)) (~(gas by `(tree [p=_p.i.-.a q=_q.i.-.a])`~) a))
::  +malt: The map of a list of cells.
++  malt  |*(a=(list) (molt `(list [p=_-<.a q=_->.a])`a))
--
