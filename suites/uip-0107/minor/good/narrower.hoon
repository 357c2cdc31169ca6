::  Derived from the draft: B nests in A if their minor parts match exactly.
^-(@uxH-hash `@uxG-hash`5)
