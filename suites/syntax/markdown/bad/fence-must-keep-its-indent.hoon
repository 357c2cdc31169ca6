;div
  - a

    ```
   b
    ```
==