!,  **
[`@ux`a `@`a `*`a `b`a `+b`a `a]