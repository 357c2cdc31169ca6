=/  bus=seminoun  [[%half [%full ~] [%full [/a ~ ~]]] [5 6 7] ~]
(turn `(list)`~[5 [[0 0] 1 1] [[1 1] 0 0] [[0 2] 0 3] [[0 3] 0 3] [[0 4] 0 5] [13 0]] |=(formula=* (apex:musk bus formula)))