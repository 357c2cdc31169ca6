=/  m  |$([a b] [b a])
^*  %+  m  @t
@ux