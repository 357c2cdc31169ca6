=/  made  (~(emin ut -:!>([a=1 b=2])) %noun ~[[%& 1]] [~[%b] (ream '0x3')] ~)
[p.made `*`q.made]
