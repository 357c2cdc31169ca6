::  Our choice, where the draft is silent.
[`@tas`~.foo `@uD`5 `@ux``@`5]
