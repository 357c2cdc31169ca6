::  Our choice, where the draft is silent.
^-(@uv-blob (add 1 2))
