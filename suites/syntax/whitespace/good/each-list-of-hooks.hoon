!,  **
:+  ~%(%a b ~ c)  ~%(%a b () c)  ~%  %a  b  ==  %c  d  %e  f  ==  g