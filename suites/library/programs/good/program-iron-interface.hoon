=>  |%
    +$  counter
      $_  ^|
      |_  step=@ud
      ++  read  *@ud
      ++  tick  *counter
      --
    --
=/  summing
  =|  total=@ud
  ^-  counter
  |_  step=@ud
  +*  this  .
  ++  read  total
  ++  tick  `counter`this(total (add total step))
  --
=/  logging
  =|  seen=(list @ud)
  ^-  counter
  |_  step=@ud
  +*  this  .
  ++  read  `@ud`(lent seen)
  ++  tick  `counter`this(seen [step seen])
  --
%+  turn  `(list counter)`~[summing logging]
|=  c=counter
=.  c  ~(tick c 10)
=.  c  ~(tick c 32)
read:c
