=/  n  "w"
;p: a{n}b-{n}c