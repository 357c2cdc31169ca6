!,  **
[,a , ,.b !a !! _a *a * @ud +(a) :(a b c) :/a =(a b) ?(a b) ? ^ ^a ~(a b c d) ~ <a b> >a b< &(a b) |(a b) & | -1 .1 ~1.1.1]