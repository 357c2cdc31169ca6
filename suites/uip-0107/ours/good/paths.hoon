::  Our choice, where the draft is silent.
^-(path /a/(scot %ud 5)/'Foo'/~zod)
