::  Our choice, where the draft is silent.
[`@ux``@uxG-hash``@uv-blob`0v5 (add `@``@uv-blob`5 1)]
