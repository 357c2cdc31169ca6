::  Derived from the draft: an aura prints as the nearest defined one that it nests in, or else as @.
[`@uxD`255 (scot ~.uxD 255) `@D`255]
