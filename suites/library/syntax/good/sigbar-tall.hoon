~|  %label
(add 1 2)