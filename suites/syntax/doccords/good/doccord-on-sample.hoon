%.  1
|=  a=@  ::  input
+(a)