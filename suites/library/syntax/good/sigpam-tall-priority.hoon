~&  >>  %hello
1