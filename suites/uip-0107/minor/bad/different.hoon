::  Derived from the draft: B nests in A if their minor parts match exactly.
^-(@uxD-flag `@uxD-hash`5)
