%+  turn  `(list)`~[0 "a" ['a' 1]]
|=(=noun (mole |.((crip (text [-:!>(*tape) noun])))))