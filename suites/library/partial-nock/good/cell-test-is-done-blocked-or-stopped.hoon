=/  bus=seminoun  [[%half [%full ~] [%full [/a ~ ~]]] [5 6 7] ~]
(turn `(list)`~[[3 0 2] [3 0 4] [3 0 3] [3 0 1] [3 0 0]] |=(formula=* (apex:musk bus formula)))