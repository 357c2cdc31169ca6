=/  =spec  [%bctc [%leaf %a 1] [[%c [%like ~[%b] ~]] ~ ~]]
^-(* [~(autoname ax spec) ~(example ax spec) ~(factory ax spec)])