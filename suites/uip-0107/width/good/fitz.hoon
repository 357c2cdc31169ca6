::  Derived from the draft: B nests in A if it is no wider, and no width means unlimited.
[(fitz ~.uE ~.uD) (fitz ~.uD ~.uE) (fitz ~.u ~.uD) (fitz ~.uD ~.u)]
