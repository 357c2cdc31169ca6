;div
  a  
  b 
    
  c
==