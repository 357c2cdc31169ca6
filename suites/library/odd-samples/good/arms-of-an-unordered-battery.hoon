=/  arms=(map term hoon)  [[%a %$ 1] [[%c %$ 1] ~ ~] [[%b %$ 1] ~ ~]]
=/  t  (core %noun *garb %noun *seminoun [%$ ~ arms] ~ ~)
[(sloe t) (slob %a t) (slob %b t) (slob %c t)]