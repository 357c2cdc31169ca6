=/  bus=seminoun  [[%lazy 1 |=(axis=@ud `axis)] ~]
(turn `(list)`~[[5 [[1 7] 0 2] 1 7 2] [5 [[0 2] 1 7] 1 2 7]] |=(formula=* (apex:musk bus formula)))