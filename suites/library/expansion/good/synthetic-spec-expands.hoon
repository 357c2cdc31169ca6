=/  =spec  [%made [%c ~[%d %e]] [%like ~[%b] ~]]
^-(* [~(autoname ax spec) ~(example ax spec) ~(factory ax spec)])