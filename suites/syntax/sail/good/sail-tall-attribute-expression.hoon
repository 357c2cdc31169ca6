=/  v  "z"
;p(k v);