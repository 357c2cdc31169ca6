=/  bus=seminoun  [[%half [%full ~] [%full [/a ~ ~]]] [5 6 7] ~]
(turn `(list)`~[[6 [1 0] [1 2] 1 3] [6 [1 1] [1 2] 1 3] [6 [1 2] [1 2] 1 3] [6 [0 3] [1 2] 1 3]] |=(formula=* (apex:musk bus formula)))