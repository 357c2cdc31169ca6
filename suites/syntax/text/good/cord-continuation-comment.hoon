'ab\  :: c
  /cd'