;div
  - a

    ```
      b 
     
    ```
  - c
==