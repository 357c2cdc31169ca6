=/  rows=(list [who=@p bal=@ud seen=@da])
  :~  [~zod 1.250.000 ~2024.5.1]
      [~ritpub-sipsyl 7 ~2023.12.25..08.00.00]
      [~marnec 0 ~2020.2.29]
  ==
=/  cells=(list (list tape))
  :-  ~["ship" "balance" "seen"]
  (turn rows |=([w=@p b=@ud s=@da] `(list tape)`~[<w> <b> "{<s>}"]))
=/  width
  |=  col=@ud
  (roll (turn cells |=(r=(list tape) (lent (snag col r)))) max)
%+  turn  cells
|=  row=(list tape)
%-  crip
^-  tape
%-  zing
%+  spun  row
|=  [c=tape col=@ud]
["|{(runt [(sub (width col) (lent c)) ' '] c)}" +(col)]
