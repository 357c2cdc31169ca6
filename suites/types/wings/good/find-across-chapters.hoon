=>  |%
    +|  %one
    ++  a  1
    +|  %two
    ++  b  2
    +|  %three
    ++  c  3
    --
[a b c]