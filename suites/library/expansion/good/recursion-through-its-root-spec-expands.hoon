=/  =spec  [%bcbc [%bcpt [%leaf %a 1] [%loop %$]] [[%c [%like ~[%b] ~]] ~ ~]]
^-(* [~(autoname ax spec) ~(example ax spec) ~(factory ax spec)])