%+  turn  `(list)`~[1 2 3 [1 3] [1 4]]
|=(=noun (mole |.((crip (text [-:!>(*?(%1 %2 [@ %3])) noun])))))