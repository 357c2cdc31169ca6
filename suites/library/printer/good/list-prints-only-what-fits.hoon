%+  turn  `(list)`~[0 1 [1 0] [1 2 0] [1 2] [[1 2] 0] [1 [1 2] 0]]
|=(=noun (mole |.((crip (text [-:!>(*(list @ud)) noun])))))