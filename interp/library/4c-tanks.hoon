::  4c. Laying tanks out as lines.
|%
+|  %tank-printer
::  +wash: The lines of a tank, indented by tab and kept within column edg where they can be.
++  wash  |=([[tab=@ edg=@] tac=tank] `wall`(win:~(. re tac) tab edg))
::  +re: The ways to lay out a tank.
++  re
  |_  tac=tank
  ::  On one line.
  ++  ram
    ^-  tape
    ?@  tac  (trip tac)
    ?:  ?=(%leaf -.tac)  p.tac
    =/  [between=tape open=tape close=tape items=(list tank)]
      ?-  -.tac
        %rose  [p.p.tac q.p.tac r.p.tac q.tac]
        %palm  [p.p.tac (weld q.p.tac r.p.tac) s.p.tac q.tac]
      ==
    =/  middle  (join between (turn items |=(item=tank `tape`ram(tac item))))
    (weld open (reel `wall`middle |:([piece=*tape later=close] (weld piece later))))
  ::  On as many lines as it needs. A rose indents its items alike; a palm steps them back.
  ++  win
    |=  [tab=@ud edg=@ud]
    |^  `wall`(lines tac tab ~)
    ::  Lines are made from the bottom up, since an opening may go in the margin of the next.
    ++  lines
      |=  [item=tank indent=@ below=wall]
      ^-  wall
      =/  flat  ram(tac item)
      =/  alone  |=(text=tape `wall`[(runt [indent ' '] text) below])
      ?:  ?=(?(@ [%leaf *]) item)  (alone flat)
      ?:  (lte (lent flat) (sub edg indent))  (alone flat)
      ?:  ?=(%rose -.item)
        =/  closing  ?:(=(~ r.p.item) below (alone r.p.item))
        =/  body
          %+  reel  q.item
          |:  [inner=*tank later=`wall`closing]
          (lines inner (mod (add indent 2) (mul 2 (div edg 3))) later)
        ?:(=(~ q.p.item) body (open q.p.item indent body))
      ?~  q.item  (alone q.p.item)
      ?~  t.q.item  [(runt [(add indent 2) ' '] q.p.item) (lines i.q.item indent below)]
      %^  open  q.p.item  indent
      =/  rest=(list tank)  q.item
      |-  ^-  wall
      ?~(rest below (lines i.rest (add indent (mul 2 (lent t.rest))) $(rest t.rest)))
    ::  Puts an opening in the margin of the first line if there is room, or else above it.
    ++  open
      |=  [opening=tape indent=@ body=wall]
      ^-  wall
      =/  start  (runt [indent ' '] opening)
      ?~  body  ~[start]
      =/  margin  (trim +((lent start)) i.body)
      ?:  |(=(~ q.margin) (lien p.margin |=(byte=@ !=(' ' byte))))  [start body]
      ["{start} {q.margin}" t.body]
    --
  --
::  +show: A tank from a noun tagged with a one-letter format. It is old, but errors still use it.
++  show
  |=  vem=*
  |^  ^-  tank
      ?@  vem  (escaped vem)
      =/  body  +.vem
      ?+  -.vem  !!
        ~   leaf+"'{(mesc (tape body))}'"
        %a  ?>(?=(@ body) (escaped body))
        %k  (tank body)
        %h  (smyt (path body))
        %l  [%rose ["." ~ ~] (turn (items body) limb)]
        %b  (atoms body |=(a=@ ~(rub at a)))
        %d  (atoms body |=(a=@ ~(rud at a)))
        %p  (atoms body |=(a=@ ~(rup at a)))
        %q  (atoms body |=(a=@ ~(r at a)))
        %t  (atoms body |=(a=@ ~(rt at a)))
        %v  (atoms body |=(a=@ ~(ruv at a)))
        %x  (atoms body |=(a=@ ~(rux at a)))
        %r  (bracketed ' ' '{' '}' body)
        %z  (bracketed 0 0 0 body)
        %o  leaf+(format '%h::[%d %d].[%d %d]>' ~[-.body +<-.body +<+.body +>-.body +>+.body])
        [%c @]  [%palm ["." "-" ~ ~] (escaped ->.vem) $(vem body) ~]
        [%m @]  leaf+(format ->.vem body)
        [%r @]  (bracketed ' ' (end 3 ->.vem) (cut 3 [1 1] ->.vem) body)
        [%r @ @ @]  (bracketed ->-.vem ->+<.vem ->+>.vem body)
      ==
  ++  escaped  |=(text=@ `tank`leaf+(mesc (trip text)))
  ++  items  |=(chain=* `(list)`?@(chain ~ [-.chain $(chain +.chain)]))
  ++  bracketed
    |=  [between=@ open=@ close=@ body=*]
    ^-  tank
    [%rose [(mesc (trip between)) (mesc (trip open)) (mesc (trip close))] (turn (items body) show)]
  ++  atoms
    |=  [body=* print=$-(@ tape)]
    ^-  tank
    ?@  body  leaf+(print body)
    =/  rest=*  body
    :+  %rose  [" " "[" "]"]
    |-  ^-  (list tank)
    ?@(rest ~[leaf+(print rest)] [(atoms -.rest print) $(rest +.rest)])
  ++  format
    |=  [template=@ arguments=*]
    ^-  tape
    ?:  =(0 template)  ~
    ?.  =('%' (end 3 template))  (weld (mesc ~[(end 3 template)]) $(template (rsh 3 template)))
    ?@  arguments  (weld "\\#" $(template (rsh 4 template)))
    %+  weld  ~(ram re (show (cut 3 [1 1] template) -.arguments))
    $(template (rsh 4 template), arguments +.arguments)
  ++  limb
    |=  item=*
    ^-  tank
    ?+  item  leaf+"#"
      @         (escaped ?:(=(0 item) '$' item))
      [%& @]    leaf+?:(=(1 +.item) "." "+{~(rud at +.item)}")
      [%| @ ~]  leaf+","
      [%| @ ~ @]  leaf+(runt [+<.item '^'] ?:(=(0 +>+.item) "$" (trip +>+.item)))
    ==
  --
--
