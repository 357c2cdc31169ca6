=/  bus=seminoun  [[%half [%full ~] [%full [/a ~ ~]]] [5 6 7] ~]
(turn `(list)`~[[4 0 4] [4 0 2] [4 0 3]] |=(formula=* (apex:musk bus formula)))