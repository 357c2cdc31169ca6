=<  b
~%  %mine.3  +
  ==
    %a  a
    %b  b
  ==
|%
++  a  1
++  b  2
--