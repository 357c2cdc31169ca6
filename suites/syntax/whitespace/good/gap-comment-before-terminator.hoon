:~  1  :: one
    :: none
==