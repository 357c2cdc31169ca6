=/  gen=hoon  [%tsgr [%tune [[%a ~] ~ ~] ~] %limb %a]
[(slap !>([a=1 a=2]) gen) q:(~(mint ut -:!>([a=1 a=2])) %noun gen)]