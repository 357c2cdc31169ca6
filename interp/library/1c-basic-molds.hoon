::  1c. The molds and mold builders that everything else is made of.
::
::  Throughout the library, a comment that ends a line or starts with an arm's name is a doc
::  comment. It becomes part of a type and changes how values print. The numbers put the members
::  of a union in the order that they have in Hoon 136: see docs/library.md.
|%
+|  %containers
+$  bloq  @                             ::  03. A block size, as a power of two bits: 3 is a byte.

::  +step: A number of blocks, one by default.
++  step  _`@u`1

+$  bite  $@(bloq [=bloq =step])        ::  02. A block size, with or without a count.
+$  gate  $-(* *)                       ::  07. A function on nouns.
+$  mold  $~(* $-(* *))                 ::  09. A function that gives a noun a type.
++  trap  |$  [product]  _|?($:product)  ::  01. A delayed computation.
++  unit  |$  [item]  $@(~ [~ u=item])  ::  08. Nothing, or one item.
++  each  |$  [this that]  $%([%| p=that] [%& p=this])  ::  05. One of two things, tagged with a flag.
++  list  |$  [item]  $@(~ [i=item t=(list item)])  ::  10. A chain of items ending in null.
++  lest  |$  [item]  [i=item t=(list item)]  ::  11. A list that is not empty.
++  pole  |$  [item]  $@(~ [item (pole item)])  ::  06. A list without faces.
++  tree  |$  [node]  $@(~ [n=node l=(tree node) r=(tree node)])  ::  15. A binary tree with an item at each node.
++  quip  |$  [item state]  [(list item) state]  ::  12. Effects and a new state.
++  lone  |$  [item]  p=item            ::  14. A tuple of one.
++  pair  |$  [head tail]  [p=head q=tail]  ::  04. A tuple of two.
++  trel  |$  [first second third]  [p=first q=second r=third]  ::  16. A tuple of three.
++  qual  |$  [first second third fourth]  [p=first q=second r=third s=fourth]  ::  13. A tuple of four.
--
