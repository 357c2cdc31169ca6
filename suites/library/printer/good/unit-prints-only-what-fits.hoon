%+  turn  `(list)`~[0 1 [0 1] [1 1] [0 1 2]]
|=(=noun (mole |.((crip (text [-:!>(*(unit @ud)) noun])))))