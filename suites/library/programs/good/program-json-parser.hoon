=>  |%
    +$  json
      $@  ~
      $%  [%b p=?]
          [%n p=@ud]
          [%s p=@t]
          [%a p=(list json)]
          [%o p=(map @t json)]
      ==
    --
=<  (rash '{"id": 17, "tags": ["a", null, true], "sub": {}}' value)
|%
++  ws  (star gah)
++  str  (cook crip (ifix [doq doq] (star ;~(less doq prn))))
++  value
  %+  knee  *json  |.  ~+
  %+  ifix  [ws ws]
  ;~  pose
    (cold ~ (jest 'null'))
    (stag %b (fuss 'true' 'false'))
    (stag %n dem)
    (stag %s str)
    (stag %a (ifix [sel ser] (more com value)))
    %+  stag  %o
    %+  cook  ~(gas by *(map @t json))
    (ifix [kel ker] (more com ;~(plug (ifix [ws col] str) value)))
  ==
--
