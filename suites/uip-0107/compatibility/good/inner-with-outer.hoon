::  Derived from the draft: two auras are compatible if either nests in the other.
=/(a `@tas`%a ?>(?#(@t a) ~))
