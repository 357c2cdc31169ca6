(stun 0 low)
