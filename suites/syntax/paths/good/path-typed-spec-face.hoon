=/  p=#/user/id=@ud  #/user/7
p