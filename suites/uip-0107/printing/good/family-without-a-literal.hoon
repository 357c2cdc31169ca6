::  Derived from the draft: an aura prints as the nearest defined one that it nests in, or else as @.
[`@d`255 `@dx`255 `@r`255 `@i`255]
