::  2n. Small gates, and ways to make gates from gates.
|%
+|  %functional-hacks
::  +same: The sample itself.
++  same  |*(* +<)
::  +head: The head of a cell, without its face.
++  head  |*(^ ,:+<-)
::  +tail: The tail of a cell, without its face.
++  tail  |*(^ ,:+<+)
::  +succ: One more.
++  succ  |=(@ +(+<))
::  +test: Whether the halves of a cell are equal.
++  test  |=(^ =(+<- +<+))
::  +lead: Makes a gate that puts a fixed head on its sample.
++  lead  |*(* |*(* [+>+< +<]))
::  +late: Makes a gate that puts a fixed tail on its sample.
++  late  |*(* |*(* [+< +>+<]))
::  +fore: Makes a builder of pair molds whose head is a.
++  fore  |*(a=$-(* *) |*(b=$-(* *) (pair a b)))
::  +aftr: Makes a builder of pair molds whose tail is a.
++  aftr  |*(a=$-(* *) |*(b=$-(* *) (pair b a)))
::  +cury: Fixes the head of a gate's sample.
++  cury  |*([a=$-(^ *) b=*] |*(c=_,.+<+.a (a b c)))
::  +curr: Fixes the tail of a gate's sample.
++  curr  |*([a=$-(^ *) c=*] |*(b=_,.+<-.a (a b c)))
::  +corl: The gate that applies b, then a. The trap is never run: it checks now that the two fit.
++  corl
  |*  [a=$-(* *) b=$-(* *)]
  =>  |*(c=_,.+<.b (a (b c)))
  +:|.((a (b)))
::  +cork: The gate that applies a, then b.
++  cork  |*([a=$-(* *) b=$-(* *)] (corl b a))
--
