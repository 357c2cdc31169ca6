=/  n  6
=|  placed=(list @ud)
=-  [count=(lent -) first=(snag 0 -)]
|-  ^-  (list (list @ud))
?:  =(n (lent placed))  [placed ~]
%-  zing
%+  turn  (gulf 1 n)
|=  col=@ud
^-  (list (list @ud))
=;  safe=?  ?.(safe ~ ^$(placed [col placed]))
=/  d  1
|-
?|  ?=(~ placed)
    ?&  !=(col i.placed)
        !=(d (sub (max col i.placed) (min col i.placed)))
        $(placed t.placed, d +(d))
==  ==
