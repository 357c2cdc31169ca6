::  Our choice, where the draft is silent.
=/(a `$@(@uv-blob ^)`*@uv-blob ?@(a ^-(@uv-blob a) !!))
