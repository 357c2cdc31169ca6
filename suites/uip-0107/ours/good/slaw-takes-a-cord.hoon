::  Our choice, where the draft is silent.
[(slav %ud '12') (scot 'uxD' 1)]
