;>
- a
- b
  c
