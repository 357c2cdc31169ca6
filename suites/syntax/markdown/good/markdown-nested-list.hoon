;>
- a

  + b
  + c
- d
