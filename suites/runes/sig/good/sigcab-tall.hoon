~_  [%leaf "ctx"]
6