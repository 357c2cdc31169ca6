=/  =spec  [%dbug [/a [1 2] 3 4] %over ~[%f] %name %g [%bcbc [%bccl [%leaf %a 1] [%loop %c] ~] [[%c [%like ~[%b] ~]] ~ ~]]]
[(mug ~(example ax spec)) (mug ~(factory ax spec))]