=/  types=(list type)
  :~  -:!>(=>(~ ^|(=>([[%s %t] %c %d] |.(1)))))
      -:!>(=>(~ ^&(=>([[%s %t] %c %d] |.(1)))))
      -:!>(=>(~ ^?(=>([[%s %t] %c %d] |.(1)))))
      -:!>(=>(~ =>([[%s %t] %c %d] |.(1))))
  ==
%+  turn  types
|=  =type
(turn `(list @)`~[2 3 6 7 12 15] |=(axis=@ (fall (mole |.((~(peek ut type) %rite axis))) %void)))