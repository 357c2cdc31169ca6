::  Derived from the draft: B nests in A if the major part of B extends that of A.
^-((list @t) `(list @tas)`~[%a %b])
