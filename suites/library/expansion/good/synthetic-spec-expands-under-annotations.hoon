=/  =spec  [%dbug [/a [1 2] 3 4] %over ~[%f] %name %g [%made [%c ~[%d %e]] [%like ~[%b] ~]]]
[(mug ~(example ax spec)) (mug ~(factory ax spec))]