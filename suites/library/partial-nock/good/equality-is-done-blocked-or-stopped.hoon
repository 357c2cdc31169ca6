=/  bus=seminoun  [[%half [%full ~] [%full [/a ~ ~]]] [5 6 7] ~]
(turn `(list)`~[[5 [0 4] 1 5] [5 [0 4] 0 10] [5 [0 3] 0 4] [5 [0 4] 0 3] [5 [0 4] 0 0]] |=(formula=* (apex:musk bus formula)))