::  Our choice, where the draft is silent.
^-(@udD 5)
