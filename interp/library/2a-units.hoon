::  2a. Units.
|%
+|  %unit-logc
::  +some: Wraps a value.
++  some  |*(a=* [~ u=a])
::  +need: Unwraps a value, which must be there.
++  need
  ~/  %need
  |*(a=(unit) ?~(a ~>(%mean.'need' !!) u.a))
::  +fall: Unwraps a value, or gives b.
++  fall  |*([a=(unit) b=*] ?~(a b u.a))
::  +bond: Makes a gate that unwraps a value, or runs the trap.
++  bond  |*(a=(trap) |*(b=(unit) ?~(b $:a u.b)))
::  +bind: Applies a gate inside a unit.
++  bind  |*([a=(unit) b=gate] ?~(a ~ [~ u=(b u.a)]))
::  +biff: Applies a gate that may itself give nothing.
++  biff  |*([a=(unit) b=$-(* (unit))] ?~(a ~ (b u.a)))
::  +lift: Turns a gate on values into a gate on units.
++  lift  |*(a=mold |*(b=(unit) (bind b a)))
::  +flit: Turns a test into a gate that keeps what passes.
++  flit  |*(a=$-(* ?) |*(b=* ?:((a b) [~ u=b] ~)))
::  +drop: A list of at most one item.
++  drop  |*(a=(unit) ?~(a ~ [i=u.a t=~]))
::  +both: Both values, if both are there.
++  both  |*([a=(unit) b=(unit)] ?~(a ~ ?~(b ~ [~ u=[u.a u.b]])))
::  +clap: Whichever value is there; c combines them if both are.
++  clap
  |*  [a=(unit) b=(unit) c=_=>(~ |=(^ +<-))]
  ?~(a b ?~(b a [~ u=(c u.a u.b)]))
::  +clef: What c makes of both values, if both are there.
++  clef
  |*  [a=(unit) b=(unit) c=_=>(~ |=(^ `+<-))]
  ?~(a ~ ?~(b ~ (c u.a u.b)))
::  +mate: Whichever value is there; they must agree if both are.
++  mate
  |*  [a=(unit) b=(unit)]
  ?~(b a ?~(a b ?:(=(u.a u.b) a ~>(%mean.'mate' !!))))
::  +hunt: Whichever value is there; the one that comes first if both are.
++  hunt
  |*  [ord=$-(^ ?) a=(unit) b=(unit)]
  ^-  (unit ?(_?>(?=(^ a) u.a) _?>(?=(^ b) u.b)))
  ?~(a b ?~(b a ?:((ord u.a u.b) a b)))
--
