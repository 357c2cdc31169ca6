:: a	b
1