=/  =spec  [%bcbc [%bcbc [%bccl [%loop %c] [%loop %d] ~] [[%d [%leaf %a 1]] ~ ~]] [[%c [%like ~[%b] ~]] ~ ~]]
^-(* [~(autoname ax spec) ~(example ax spec) ~(factory ax spec)])