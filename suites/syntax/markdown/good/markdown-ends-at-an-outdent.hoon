;div
  ;p
    ;>
      a
      b
    ;c;
  ==
==