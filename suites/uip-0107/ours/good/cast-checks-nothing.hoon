::  Our choice, where the draft is silent.
`@uD`256
