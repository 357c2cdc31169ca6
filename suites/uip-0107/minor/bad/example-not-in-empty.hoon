::  Derived from the draft: B nests in A if their minor parts match exactly.
^-(@ `@uv-blob`5)
