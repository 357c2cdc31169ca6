;div
  ;%  |*(k=* [;hr; k])
  ;a;
==