=/  q  (~(gas to *(qeu @ud)) (gulf 1 6))
|-  ^-  (list @)
?:  =(~ q)  ~
=^  item  q  ~(get to q)
[item $]