!,  **
[a=b a:b a^b a(b c, d e) +6(a b) a=b:c^d]