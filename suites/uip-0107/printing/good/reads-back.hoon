::  Derived from the draft: an aura prints as the nearest defined one that it nests in, or else as @.
[(slaw %bar ~.1.000) (slaw %uvblob ~.0v11) (slaw %uv-blob ~.5)]
