%+  turn  `(list)`~['a' 'b' [1 2]]
|=(=noun (mole |.((crip (text [-:!>(%a) noun])))))