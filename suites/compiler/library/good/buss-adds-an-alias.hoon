(~(play ut (~(buss ut -:!>(a=0x1)) %b (ream '[a a]'))) (ream 'b'))
