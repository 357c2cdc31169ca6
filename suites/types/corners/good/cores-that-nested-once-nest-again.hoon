=<  %compiles
|=  a=@
|%
++  this  .
++  step  |=(b=@ ^+(this this))
++  run
  ^+  this
  =/  c=this  this
  (step:c 1)
--
