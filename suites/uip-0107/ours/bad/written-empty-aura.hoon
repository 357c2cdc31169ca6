::  Our choice, where the draft is silent.
|=(a=@ ^-(@ud a))
