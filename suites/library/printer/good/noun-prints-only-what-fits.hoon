%+  turn  `(list)`~[1 [1 2] [[1 2] 3 4]]
|=(=noun (mole |.((crip (text [-:!>(**) noun])))))