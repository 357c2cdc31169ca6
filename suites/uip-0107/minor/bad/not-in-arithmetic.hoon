::  Derived from the draft: B nests in A if their minor parts match exactly.
(add `@uv-blob`5 1)
