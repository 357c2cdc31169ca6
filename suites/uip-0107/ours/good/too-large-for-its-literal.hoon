::  Our choice, where the draft is silent.
[(scot %name 5) (slaw %name ~.5) `@if`(bex 32)]
