=/  gen=hoon  [%hand [%atom %ux ~] %1 5]
^-(* [(~(mint ut %noun) %void gen) (~(play ut %noun) gen)])