::  Programs that run forever on some input. Each claim holds if its program ends, which must never be shown.
~>  %claims.1
=>  |%
    ++  spin  |=(n=@ `@`?:(=(n (mul 1.001 977)) $ 0))
    ++  swing
      |=  [a=@ b=@]
      ^-  @
      ?:  |((lth a 100) (lth b 100))  0
      ?:(=(0 (mod (add a b) 2)) $(a (dec a), b +(+(b))) $(a +(+(a)), b (dec b)))
    ++  nest-calls  |=(n=@ `@`?:((lth n 100) 0 $(n (add 100 $(n (dec n))))))
    --
|%
++  on-one-input
  |=  n=@
  ~>  %ensures.=(product 0)
  (spin n)
++  in-a-lemma
  |=  n=@
  ~>  %ensures.=(product 1)
  +((spin n))
++  in-a-hint
  |=  n=@
  ~>  %ensures.=(product n)
  =/  same  n
  ~>(%note.(spin n) same)
++  each-call-lowers-another-atom
  |=  [a=@ b=@]
  ~>  %ensures.=(product 0)
  ~>  %invariant.&
  (swing a b)
++  only-the-inner-call-is-smaller
  |=  n=@
  ~>  %ensures.=(product 0)
  ~>  %yields.=(product 0)
  (nest-calls n)
++  inner-loop-restarts-the-outer
  |=  [a=@ b=@]
  ~>  %ensures.=(product 0)
  ~>  %invariant.&
  |-  ^-  @
  ?.  =(a (mul 1.001 977))  0
  |-  ^-  @
  ?:(=(0 b) ^$(b 1) $(b (dec b)))
--
