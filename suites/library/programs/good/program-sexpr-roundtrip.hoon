=>  |%
    +$  sexp  $~([%num 0] $%([%num @ud] [%sym @tas] [%list (list sexp)]))
    --
=<  =/  s  (scan "(define  (sq n)\0a  (times n n 1000) ())" read)
    [s (write s)]
|%
++  read
  %+  knee  *sexp  |.  ~+
  ;~  pose
    (stag %num dem)
    (stag %sym sym)
    (stag %list (ifix [pal par] (more (plus gah) read)))
  ==
++  write
  |=  s=sexp
  ^-  tape
  ?-  -.s
    %num   (a-co:co +.s)
    %sym   (trip +.s)
    %list  "({`tape`(zing (join " " (turn +.s write)))})"
  ==
--
