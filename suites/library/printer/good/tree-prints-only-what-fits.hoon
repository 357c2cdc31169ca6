%+  turn  `(list)`~[0 1 [1 0] [1 0 0] [2 [1 0 0] 3 0 0] [1 1 0] [1 0 1] [[1 2] 0 0]]
|=(=noun (mole |.((crip (text [-:!>(*(tree @ud)) noun])))))