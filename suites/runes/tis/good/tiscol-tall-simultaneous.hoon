=+  [a=1 b=2]
=:  a  b
    b  a
  ==
[a b]