=/  bus=seminoun  [[%half [%full ~] [%full [/a ~ ~]]] [5 6 7] ~]
(turn `(list)`~[[8 [1 9] 0 2] [8 [1 9] 0 12] [8 [0 0] 1 1] [8 [0 3] 0 12]] |=(formula=* (apex:musk bus formula)))