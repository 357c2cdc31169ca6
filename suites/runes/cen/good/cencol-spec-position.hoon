=/  m  |$([a b] [a b a])
^*  %:  m  @ud  ?  ==