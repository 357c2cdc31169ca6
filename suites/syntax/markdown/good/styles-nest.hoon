;div
  *a _b_ "c" `d`* _*e*_
==