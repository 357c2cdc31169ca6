=/  c  |%  ++  aa  1  ++  bb  2  --
=/(t -:!>(c) [(slab %read %aa t) (slab %read %zz t) (slob %bb t) (sloe t)])