=/  a  `*`[1 2]
?@  a
  %atom
-.a