!,  **
[;a ;a; ;"b" ;(a "b" -c +d *e %f (g)) ;() ;a:b:c]