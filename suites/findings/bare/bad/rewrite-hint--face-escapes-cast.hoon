::  law      rewrite-hint
::  symptom  a hint changes the product
::  subject  bare
::  case     =+([* [@ud %1]]=[0 [0 q=0]] 0)
::  dojo     ~>(%w =+(~>(%w [* [@ud %1]]=~>(%w [~>(%w 0) ~>(%w [~>(%w 0) ~>(%w q=~>(%w 0))])])) ~>(%w 0)))
~>(%w =+(~>(%w [* [@ud %1]]=~>(%w [~>(%w 0) ~>(%w [~>(%w 0) ~>(%w q=~>(%w 0))])])) ~>(%w 0)))