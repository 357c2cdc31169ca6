'left\
    /right'