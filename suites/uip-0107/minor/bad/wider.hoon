::  Derived from the draft: B nests in A if their minor parts match exactly.
^-(@uxD-hash `@uxG-hash`5)
