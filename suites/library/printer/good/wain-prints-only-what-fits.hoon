%+  turn  `(list)`~[0 1 ['a' 'b' 0] ['a' 1] [[1 2] 0]]
|=(=noun (mole |.((crip (text [-:!>(*wain) noun])))))