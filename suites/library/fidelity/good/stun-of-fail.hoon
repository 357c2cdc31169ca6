((stun [0 1] fail) [1 1] "a")
