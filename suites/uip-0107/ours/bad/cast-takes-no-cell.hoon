::  Our choice, where the draft is silent.
`@uv-blob`[1 2]
