!,  **
[=a =@ux =/(=b c d) =/(e/f c d) =/(g=h c d) =/(@ c d) =/([i j] c d)]