%+  turn  `(list)`~[0 1 ["a" "b" 0] ["a" 1]]
|=(=noun (mole |.((crip (text [-:!>(*wall) noun])))))