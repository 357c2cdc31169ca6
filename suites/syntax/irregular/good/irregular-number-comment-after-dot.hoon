0xff.  ::  high half
  ffff