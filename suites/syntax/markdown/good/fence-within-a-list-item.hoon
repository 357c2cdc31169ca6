;div
  - a

    ```
    b

    ```
  - c
==