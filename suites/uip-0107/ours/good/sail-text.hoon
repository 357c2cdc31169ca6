::  Our choice, where the draft is silent.
=(*manx `manx`;p:"text")
