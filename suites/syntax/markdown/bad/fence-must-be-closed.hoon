;div
  ```
  a
==