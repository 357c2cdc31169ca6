::  5f. Gathering and reporting a profiler's samples.
|%
+|  %profiling-support
::  Counts a hit on a label.
++  pi-heck
  |=  [nam=@tas day=doss]
  `doss`day(hit (~(put by hit.day) nam +((~(gut by hit.day) nam 0))))
::  Counts a sample of the kind mot.
++  pi-mope
  |=  [mot=term mon=moan]
  ?+  mot  mon
    %coy  mon(coy +(coy.mon))  %euq  mon(euq +(euq.mon))  %far  mon(far +(far.mon))
    %fun  mon(fun +(fun.mon))  %glu  mon(glu +(glu.mon))  %mal  mon(mal +(mal.mon))
    %noc  mon(noc +(noc.mon))
  ==
::  Counts a sample against every function on its stack, and each call between them.
++  pi-noon
  |=  [mot=term paz=(list path) day=doss]
  =/  tally
    |=  [counts=(map path @ud) neighbours=(list path)]
    ^+  counts
    ?~(neighbours counts (~(put by counts) i.neighbours +((~(gut by counts) i.neighbours 0))))
  =|  passed=(list path)
  |-  ^-  doss
  ?~  paz  day(mon (pi-mope mot mon.day))
  =/  old=hump  (~(gut by cut.day) i.paz *hump)
  =/  new=hump  [(pi-mope mot mon.old) (tally out.old passed) (tally inn.old t.paz)]
  $(paz t.paz, passed [i.paz passed], cut.day (~(put by cut.day) i.paz new))
::  The number of samples.
++  pi-moth  |=(mon=moan ^-(@ud (roll `(list @)`~[fun noc glu mal far coy euq]:mon add)))
::  Each kind's share of the samples, as a percentage and a letter.
++  pi-mumm
  |=  mon=moan
  ^-  tape
  =/  kinds=(list [@t @ud])  ~[n+noc c+fun g+glu m+mal f+far y+coy e+euq]:mon
  %+  reel  (skip kinds |=([@ count=@] =(0 count)))
  |=  [[letter=@t count=@] later=tape]
  `tape`"{(scow %ud (div (mul count 100) (pi-moth mon)))}{[letter ~]} {later}"
::  The report, as lines.
++  pi-tell
  |=  day=doss
  ^-  (list tape)
  ?:  =(*doss day)  ~
  =/  calls
    |=  [title=tape counts=(map path @ud)]
    ^-  wall
    ?:  =(~ counts)  ~
    =/  ranked  (sort ~(tap by counts) |=([[* a=@] * b=@] (gth a b)))
    [title (turn ranked |=([label=path count=@] "  {(spud label)}: {(scow %ud count)}"))]
  =/  hits  (sort ~(tap by hit.day) |=([[* a=@] * b=@] (lth a b)))
  =/  functions
    %+  sort  ~(tap by cut.day)
    |=([[* a=hump] * b=hump] (gth (pi-moth mon.a) (pi-moth mon.b)))
  :-  "events: {(pi-mumm mon.day)}"
  %+  weld  `wall`(turn hits |=([label=@ count=@] "{(trip label)}: {(scow %ud count)}"))
  ^-  wall
  :-  ""
  %+  reel  functions
  |=  [[label=path =hump] later=wall]
  ^-  wall
  :^    "label: {(spud label)}"
      "price: {(scow %ud (div (mul 100 (pi-moth mon.hump)) (pi-moth mon.day)))}"
    "shape: {(pi-mumm mon.hump)}"
  :(weld (calls "into:" out.hump) (calls "from:" inn.hump) `wall`["" later])
--
