::  2m. Lists, sets and maps from null-terminated tuples.
|%
+|  %container-from-noun
::  +ly: A list from a tuple.
++  ly  le:nl
::  +sy: A set from a tuple.
++  sy  si:nl
::  +my: A map from a tuple of cells.
++  my  my:nl
::  Operations that follow the type of a tuple item by item.
++  nl
  |%
  ::  +snag: The item at index a, typed as the union of all the items.
  ++  snag
    |*  [a=@ b=(list)]
    ?~  b  ~_(leaf+"snag-fail" !!)
    ?.(=(0 a) $(a |-((dec a)), b t.b) i.b)
  ::  +le: The same tuple, typed as a list.
  ++  le  |*(a=(list) ^+(|-(?:(*? ~ [i=(snag 0 a) t=$])) a))
  ::  +si: The set of the items.
  ++  si
    |*  a=(list)
    =>  .(a (le a))
    (~(gas in `(set _i.-.a)`~) a)
  ::  +my: The map of the pairs.
  ++  my
    |*  a=(list (pair))
    =>  .(a (le a))
    (~(gas by `(map _p.i.-.a _q.i.-.a)`~) a)
  ::  +weld: One tuple after another.
  ++  weld
    |*  [a=(list) b=(list)]
    =>  .(a (le a), b (le b))
    |-(?~(a b [i=i.a t=$(a t.a)]))
  --
--
