;div
    a
  
    b
==