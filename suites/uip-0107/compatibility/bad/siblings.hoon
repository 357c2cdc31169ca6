::  Derived from the draft: two auras are compatible if either nests in the other.
=/(a 0x1 ?>(?#(@ud a) ~))
