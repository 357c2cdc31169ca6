::  Derived from the draft: an aura prints as the nearest defined one that it nests in, or else as @.
`@bar`1.000.000
