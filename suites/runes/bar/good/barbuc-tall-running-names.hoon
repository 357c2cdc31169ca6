=/  two
  |$  a  b  ==
  [b a]
*(two @t @ux)