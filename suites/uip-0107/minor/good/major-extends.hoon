::  Derived from the draft: B nests in A if their minor parts match exactly.
^-(@u-blob `@uv-blob`5)
