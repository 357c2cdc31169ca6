::  Our choice, where the draft is silent.
=/(a 'foo' ?>(?=(%foo a) ^-(@tas a)))
