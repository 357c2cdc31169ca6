=/  =spec  [%bcbc [%bccl [%leaf %a 1] [%loop %c] ~] [[%c [%like ~[%b] ~]] ~ ~]]
^-(* [~(autoname ax spec) ~(example ax spec) ~(factory ax spec)])