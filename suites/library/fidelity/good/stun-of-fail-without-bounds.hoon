=>((stun 0 fail) ~)
