::  1c. The molds and mold builders that everything else is made of.
::
::  Throughout the library, a comment that ends a line or starts with an arm's name is a doc
::  comment. It becomes part of a type and changes how values print: see docs/library.md.
|%
+|  %containers
+$  bloq  @                             ::  A block size, as a power of two bits: 3 is a byte.

::  +step: A number of blocks, one by default.
++  step  _`@u`1

+$  bite  $@(bloq [=bloq =step])        ::  A block size, with or without a count.
+$  gate  $-(* *)                       ::  A function on nouns.
+$  mold  $~(* $-(* *))                 ::  A function that gives a noun a type.
++  trap  |$  [product]  _|?($:product)  ::  A delayed computation.
++  unit  |$  [item]  $@(~ [~ u=item])  ::  Nothing, or one item.
++  each  |$  [this that]  $%([%| p=that] [%& p=this])  ::  One of two things, tagged with a flag.
++  list  |$  [item]  $@(~ [i=item t=(list item)])  ::  A chain of items ending in null.
++  lest  |$  [item]  [i=item t=(list item)]  ::  A list that is not empty.
++  pole  |$  [item]  $@(~ [item (pole item)])  ::  A list without faces.
++  tree  |$  [node]  $@(~ [n=node l=(tree node) r=(tree node)])  ::  A binary tree with an item at each node.
++  quip  |$  [item state]  [(list item) state]  ::  Effects and a new state.
++  lone  |$  [item]  p=item            ::  A tuple of one.
++  pair  |$  [head tail]  [p=head q=tail]  ::  A tuple of two.
++  trel  |$  [first second third]  [p=first q=second r=third]  ::  A tuple of three.
++  qual  |$  [first second third fourth]  [p=first q=second r=third s=fourth]  ::  A tuple of four.
--
