%+  turn  `(list)`~[0 1 ['a' 0] ['a' 'b' 0] ['a' 1] [[1 2] 0]]
|=(=noun (mole |.((crip (text [-:!>(*path) noun])))))