::  Our choice, where the draft is silent.
[(add 1 2) ^-(@ud (add 1 2)) ^-(@uxD (dec 2))]
