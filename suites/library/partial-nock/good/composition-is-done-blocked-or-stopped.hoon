=/  bus=seminoun  [[%half [%full ~] [%full [/a ~ ~]]] [5 6 7] ~]
(turn `(list)`~[[7 [0 2] 0 3] [7 [0 0] 1 1] [7 [0 3] 1 1]] |=(formula=* (apex:musk bus formula)))