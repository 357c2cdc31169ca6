::  4n. Running Nock so that a crash is a value.
|%
+|  %virtualization
::  +mink: Runs a formula, answering its scries with a gate, and keeps the frames of a crash.
++  mink
  ~/  %mink
  |=  [[subject=* formula=*] scry=$@(~ $-(^ (unit (unit))))]
  =|  frames=(list [@ta *])
  |^  `tone`(evaluate subject formula)
  ++  crash  `tone`[%2 frames]
  ++  then  |=([done=tone next=$-(* tone)] `tone`?:(?=(%0 -.done) (next product.done) done))
  ++  evaluate
    |=  [on=* code=*]
    ^-  tone
    =/  one  |=([part=* next=$-(* tone)] (then (evaluate on part) next))
    =/  two
      |=  [[left=* right=*] next=$-(^ tone)]
      (one left |=(first=* (one right |=(second=* (next first second)))))
    ?+  code  crash
      [^ *]       (two code |=(both=^ [%0 both]))
      [%0 @]      (fetch +.code on)
      [%1 *]      [%0 +.code]
      [%2 ^]      (two +.code evaluate)
      [%3 *]      (one +.code |=(value=* [%0 .?(value)]))
      [%4 *]      (one +.code |=(value=* ?@(value [%0 +(value)] crash)))
      [%5 ^]      (two +.code |=(both=^ [%0 =(-.both +.both)]))
      [%6 * ^]    (one +<.code |=(test=* ?+(test crash %0 (evaluate on +>-.code), %1 (evaluate on +>+.code))))
      [%7 ^]      (one +<.code |=(value=* (evaluate value +>.code)))
      [%8 ^]      (one +<.code |=(value=* (evaluate [value on] +>.code)))
      [%9 @ *]    (one +>.code |=(core=* (then (fetch +<.code core) |=(arm=* (evaluate core arm)))))
      [%11 @ *]   (one +>.code |=(value=* [%0 .*(on [11 +<.code 1 value])]))
      [%12 ^]     (two +.code ask)
    ::
        [%10 [@ *] *]
      ?:  =(0 +<-.code)  crash
      %+  two  [+>.code +<+.code]
      |=  [target=* value=*]
      (then (fetch +<-.code target) |=(* [%0 .*(target [10 [+<-.code 1 value] 0 1])]))
    ::
        [%11 [@ *] *]
      %+  one  +<+.code
      |=  clue=*
      =/  tag=@  +<-.code
      ::  A gate that does nothing but crash with a name may be one of the interpreter's natives.
      ?:  &(?=([%11 [%mean %1 @] %0 %0] code) ?=(^ on) =(code -.on))
        =/  done  (kick on)
        ?.(?=(%2 -.done) done [%2 (weld trace.done frames)])
      =?  frames  ?=(?(%spot %mean %hunk %hand %lose) tag)  [[`@`tag clue] frames]
      (then (evaluate on +>.code) |=(value=* [%0 .*(on [11 [tag 1 clue] 1 value])]))
    ==
  ++  kick  ~/(%native-kick |=(* `tone`~>(%mean.'native-kick' !!)))
  ++  fetch
    |=  [axis=@ whole=*]
    ^-  tone
    ?:  =(1 axis)  [%0 whole]
    ?:  |(=(0 axis) ?=(@ whole))  crash
    $(axis (mas axis), whole ?:(=(2 (cap axis)) -.whole +.whole))
  ++  ask
    |=  question=^
    ^-  tone
    ?~  scry  crash
    =/  answer  (scry question)
    ?~(answer [%1 +.question] ?~(u.answer [%2 [%hunk question] frames] [%0 u.u.answer]))
  --
::  +mook: Renders the frames of a crash. Of more than 1.024, only the outer ones are kept.
++  mook
  |=  ton=tone
  ^-  toon
  ?.  ?=(%2 -.ton)  ton
  =/  count  (lent trace.ton)
  :-  %2
  %+  turn
    ?:  (lte count 1.024)  trace.ton
    =/  note  (crip "[skipped {(scow %ud (sub count 1.024))} frames]")
    (into (oust [512 (sub count 1.024)] trace.ton) 512 `[@ta *]`[%lose note])
  |=  [tag=@ta clue=*]
  =;  rendered=(unit tank)  (fall rendered `tank`leaf+"mook.{(trip tag)}")
  ?+  tag  ~
    %hand  `leaf+(scow %p (mug clue))
    %lose  ?^(clue ~ `leaf+(trip clue))
    %hunk  ?@(clue ~ (bind ((soft path) +.clue) smyt))
  ::
      %mean
    ?@  clue  `leaf+(trip clue)
    =/  message  (mack clue -.clue)
    ?~(message `leaf+"####" ((soft tank) u.message))
  ::
      %spot
    %+  bind  ((soft spot) clue)
    |=  [file=path start=[@ @] stop=[@ @]]
    =/  place  |=([line=@ column=@] "[{(scow %ud line)} {(scow %ud column)}]")
    `tank`[%rose [":" ~ ~] (smyt file) leaf+"<{(place start)}.{(place stop)}>" ~]
  ==
::  +mock: Like mink, with the frames rendered.
++  mock  |=([[sub=* fol=*] gul=$@(~ $-(^ (unit (unit))))] (mook (mink [sub fol] gul)))
::  +mack: The product of a formula, unless it crashes or scries.
++  mack
  |=  [sub=* fol=*]
  ^-  (unit)
  =/  outcome  (mink [sub fol] ~)
  ?:(?=(%0 -.outcome) `product.outcome ~)
::  +mong: Calls a gate under mock.
++  mong
  |=  [[gat=* sam=*] gul=$-(^ (unit (unit)))]
  ^-  toon
  ?:(?=([* * *] gat) (mock [[-.gat sam +>.gat] 9 2 0 1] gul) [%2 ~])
::  +slum: Calls a gate without types.
++  slum  |=(sub=[gat=* sam=*] .*(gat.sub [9 2 10 [6 1 sam.sub] 0 1]))
::  +soft: Makes a gate that applies a mold and gives nothing where it would crash.
++  soft  |*(han=$-(* *) |=(fud=* (mole |.((han fud)))))
::  +vi: Ways to run a trap. Its scries are passed outward if for, and otherwise crash.
++  vi
  ~%  %vi  ..vi  ~
  |_  for=?
  ::  +mure: The untyped product, unless it crashes.
  ++  mure
    |=  tap=(trap)
    ^-  (unit)
    =/  outcome  (mink [tap 9 2 0 1] ?.(for ~ =>(~ |=(question=^ ``.*(question [12 [0 2] 0 3])))))
    ?:(?=(%0 -.outcome) `product.outcome ~)
  ::  +mute: The untyped product, or the trace.
  ++  mute
    |=  tap=(trap)
    ^-  (each * (list tank))
    =/  outcome  (mock [tap 9 2 0 1] ?.(for ~ =>(~ |=(question=^ ``.*(question [12 [0 2] 0 3])))))
    ?-  -.outcome
      %0  &+p.outcome
      %1  |+~[(fall (bind ((soft path) p.outcome) smyt) leaf+"mute.hunk")]
      %2  |+p.outcome
    ==
  ::  Like mure, typed. Without its jet it runs the trap again to get the type.
  ++  mole
    ~/  %mole
    |*(tap=(trap) ^-((unit _$:tap) ?:(=(~ (mure tap)) ~ `$:tap)))
  ::  +mule: Like mute, typed in the same way.
  ++  mule
    ~/  %mule
    |*  tap=(trap)
    =/  outcome  (mute tap)
    ?:(?=(%| -.outcome) [%| p=p.outcome] [%& p=$:tap])
  --
::  A trap's product, unless it crashes.
++  mole  mole:vi
::  A trap's product, or its trace.
++  mule  mule:vi
--
