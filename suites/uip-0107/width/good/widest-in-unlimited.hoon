::  Derived from the draft: B nests in A if it is no wider, and no width means unlimited.
^-(@ `@Z`5)
