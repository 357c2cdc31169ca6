::  Derived from the draft: an aura prints as the nearest defined one that it nests in, or else as @.
[`@uv-blob`1.000 (scot ~.uxG-hash 255)]
