=/  text
  '''
  item,qty,price
  "bolt, hex",12,3
  washer,100,1
  "6"" nail",7,15
  '''
=/  quoted
  %+  ifix  [doq doq]
  (star ;~(pose (cold '"' (jest '""')) ;~(less doq prn)))
=/  field  (cook crip ;~(pose quoted (star ;~(less com prn))))
=/  rows=(list (list @t))  (rash text (most (just '\0a') (most com field)))
%+  turn  (slag 1 rows)
|=  row=(list @t)
^-  tape
?>  ?=([@ @ @ ~] row)
=/  total  (mul (rash i.t.row dem) (rash i.t.t.row dem))
"{(trip i.row)}: {<total>}"
