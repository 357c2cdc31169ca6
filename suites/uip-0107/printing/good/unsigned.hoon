::  Derived from the draft: an aura prints as the nearest defined one that it nests in, or else as @.
`@uz`1.000
