=((scan "a 1, b 2" loon:vast) ~[[(ream 'a') (ream '1')] [(ream 'b') (ream '2')]])
