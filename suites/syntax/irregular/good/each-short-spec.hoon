!,  **
,[_a ,b $ $.a:b (c) (d e f) * /$ /g @ @uxD ? ?(h i) ~ !! ^ ^j k:l m=n]