!,  **
[a+b a/b 1+b 0x1/b &+b |+b ~+b ~/b $+b]