=/  =spec  [%dbug [/a [1 2] 3 4] %over ~[%f] %name %g [%bctc [%leaf %a 1] [[%c [%like ~[%b] ~]] ~ ~]]]
[(mug ~(example ax spec)) (mug ~(factory ax spec))]