::  3f. Reversible scrambling, which hides how ships' numbers are related. It is not secret.
|%
+|  %scrambling
::  +un: Scrambles the bytes of an atom, keeping its length.
++  un
  |%
  ::  Scrambles from the top byte down, each byte depending on the one before.
  ++  wren
    |=  pyn=@
    ^-  @
    ?:  =(0 pyn)  0
    =/  index  (dec (met 3 pyn))
    =/  done=@  (zaft (xafo index (rsh [3 index] pyn)))
    |-  ^-  @
    ?:  =(0 index)  done
    =.  index  (dec index)
    $(done (con (lsh 3 done) (zyft (end 3 :(mix done index (rsh [3 index] pyn))))))
  ::  Undoes wren.
  ++  wred
    |=  cry=@
    ^-  @
    =/  index=@  0
    |-  ^-  @
    ?:  =(0 cry)  0
    =/  above  (rsh 3 cry)
    ?:  =(0 above)  (xaro index (zart cry))
    (con (end 3 :(mix above index (zyrt (end 3 cry)))) (lsh 3 $(cry above, index +(index))))
  ::  Moves b forward by a, within 1 to 255.
  ++  xafo  |=([a=@ b=@] +((mod (add a (dec b)) 255)))
  ::  Moves b back by a, within 1 to 255.
  ++  xaro  |=([a=@ b=@] (xafo (mul 254 a) b))
  ::  Permutes 1 to 255.
  ++  zaft
    |=  a=@D
    =;  table=(list @)  (cut 3 [(dec a) 1] (rep 3 table))
    :~  186  87   38   39   145  213  253  43   15   27   26   72   130  193  136  92
        222  42   233  189  12   123  108  59   210  158  218  251  10   208  118  101
        239  137  221  68   241  110  80   55   214  62   64   40   122  71   34   155
        76   142  8    44   170  148  25   152  37   184  164  216  79   86   9    230
        156  95   57   153  132  151  21   63   32   191  224  93   116  149  254  168
        242  231  60   139  181  234  75   157  243  182  91   138  113  140  206  226
        85   107  109  211  228  198  23   255  131  172  50   28   48   127  114  3
        83   17   250  150  248  135  195  144  125  1    14   196  185  183  119  197
        175  88   94   215  236  69   201  120  4    103  178  6    41   2    180  82
        235  166  165  190  207  67   36   11   129  187  98   53   61   143  13   147
        35   227  58   73   52   84   238  237  96   167  77   19   51   106  104  219
        212  171  209  99   49   173  225  29   24   115  112  203  78   54   159  163
        176  247  22   90   46   161  97   245  249  102  223  111  162  220  74   31
        56   128  194  89   244  217  105  141  20   169  100  124  232  7    70   18
        45   199  5    16   174  81   133  126  192  252  229  205  65   30   246  33
        202  146  160  121  179  240  66   154  177  47   200  134  188  117  204
    ==
  ::  Undoes zaft.
  ++  zart
    |=  a=@D
    ^-  @
    ?:  (gte (dec a) 255)  0
    =/  guess=@  1
    |-(?:(=(a (zaft guess)) guess $(guess +(guess))))
  ::  Permutes 0 to 255.
  ++  zyft
    |=  a=@D
    =;  table=(list @)  (cut 3 [a 1] (rep 3 table))
    :~  225  158  250  151  39   212  50   182  51   143  223  30   104  144  63   217
        220  156  57   5    54   80   139  207  189  111  132  70   35   185  193  112
        244  38   11   55   103  141  29   253  33   109  133  245  173  9    157  85
        237  49   59   15   168  246  94   208  170  53   214  177  42   166  82   44
        227  16   188  209  197  58   110  233  234  43   34   135  178  12   86   149
        128  83   163  252  41   243  8    64   27   179  216  191  215  78   10   18
        91   21   203  231  194  99   115  52   162  150  164  190  130  20   251  84
        26   230  161  175  72   66   24   210  69   201  148  117  241  226  88   7
        229  76   0    98   171  127  145  147  153  97   136  247  154  167  195  249
        19   142  90   89   46   4    81   137  242  102  125  235  79   123  205  255
        159  36   119  3    202  222  40   200  108  238  240  74   32   61   67   65
        236  68   121  100  92   126  172  218  198  138  116  122  14   206  114  56
        211  101  62   37   192  1    174  60   254  239  28   47   199  196  232  248
        140  118  106  152  45   77   6    87   186  120  204  160  48   224  155  13
        93   96   146  176  169  25   213  75   113  131  165  124  219  221  95   17
        71   22   181  105  134  107  228  23   2    180  129  184  31   183  73   187
    ==
  ::  Undoes zyft.
  ++  zyrt
    |=  a=@D
    ^-  @
    ?:  (gth a 255)  0
    =/  guess=@  0
    |-(?:(=(a (zyft guess)) guess $(guess +(guess))))
  --
::  The permutation behind @p: a Feistel network over the planets, after Black and Rogaway.
++  ob
  ~%  %ob  ..ob  ~
  |%
  ::  Scrambles the planet in a planet's or a moon's number, and leaves any other alone.
  ++  fein
    ~/  %fein
    |=  pyn=@
    ^-  @
    =/  planet  (end 5 pyn)
    ?:  |((gth (met 6 pyn) 1) (lth planet 0x1.0000))  pyn
    (sew 5 [0 1 (add (feis (sub planet 0x1.0000)) 0x1.0000)] pyn)
  ::  Undoes fein.
  ++  fynd
    ~/  %fynd
    |=  cry=@
    ^-  @
    =/  planet  (end 5 cry)
    ?:  |((gth (met 6 cry) 1) (lth planet 0x1.0000))  cry
    (sew 5 [0 1 (add (tail (sub planet 0x1.0000)) 0x1.0000)] cry)
  ::  Permutes the numbers below the count of planets.
  ++  feis  |=(m=@ `@`(fee 4 0xffff 0x1.0000 0xffff.0000 eff m))
  ::  Undoes feis.
  ++  tail  |=(m=@ `@`(feen 4 0xffff 0x1.0000 0xffff.0000 eff m))
  ::  Runs fe, and once more if the result is not below k.
  ++  fee
    |=  [r=@ a=@ b=@ k=@ prf=$-([j=@ r=@] @) m=@]
    ^-  @
    =.  m  (fe r a b prf m)
    ?:((gte m k) (fe r a b prf m) m)
  ::  Undoes fee.
  ++  feen
    |=  [r=@ a=@ b=@ k=@ prf=$-([j=@ r=@] @) m=@]
    ^-  @
    =.  m  (fen r a b prf m)
    ?:((gte m k) (fen r a b prf m) m)
  ::  Runs r rounds on the halves of m, modulo a and b in turn. After an even number of rounds
  ::  the halves change places, unless the right one would not fit.
  ++  fe
    |=  [r=@ a=@ b=@ prf=$-([j=@ r=@] @) m=@]
    =/  [right=@ left=@]  (dvr m a)
    =/  round=@  0
    |-  ^-  @
    =/  even  =(0 (mod round 2))
    ?.  =(round r)
      $(round +(round), left right, right (mod (add left (prf round right)) ?:(even a b)))
    ?:(&(even !=(a right)) (add right (mul a left)) (add left (mul a right)))
  ::  Undoes fe.
  ++  fen
    |=  [r=@ a=@ b=@ prf=$-([j=@ r=@] @) m=@]
    =/  [right=@ left=@]  (dvr m a)
    =>  ?:(&(=(0 (mod r 2)) !=(a right)) .(left right, right left) .)
    |-  ^-  @
    ?:  =(0 r)  (add left (mul a right))
    =.  r  (dec r)
    =/  noise  (prf r left)
    $(right left, left (~(dif fo ?:(=(0 (mod r 2)) a b)) right noise))
  ::  The function of round j.
  ++  eff  |=([j=@ r=@] `@`(muk (snag j raku) 2 r))
  ::  The seed of each round.
  ++  raku  `(list @ux)`~[0xb76d.5eed 0xee28.1300 0x85bc.ae01 0x4b38.7af7]
  --
--
