=/  bus=seminoun  [[%half [%full ~] [%full [/a ~ ~]]] [5 6 7] ~]
(turn `(list)`~[[0 0] [0 1] [0 2] [0 3] [0 4] [0 8] [0 7] [0 11] [0 1 2]] |=(formula=* (apex:musk bus formula)))