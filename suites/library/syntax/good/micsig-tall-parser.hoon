%+  scan  "a1"
;~  plug
  low
  dit
==