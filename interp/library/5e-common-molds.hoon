::  5e. Molds for XML, ships, keys and times.
|%
+|  %molds-and-mold-builders
+$  mane  $@(@tas [@tas @tas])          ::  03. An XML name, with or without a namespace.
+$  mart  (list [n=mane v=tape])        ::  01. XML attributes.
+$  marx  $~([%$ ~] [n=mane a=mart])    ::  06. An XML tag.
+$  manx  $~([[%$ ~] ~] [g=marx c=marl])  ::  05. An XML element.
+$  marl  (list manx)                   ::  04. XML elements.
+$  mars  [t=[n=%$ a=[i=[n=%$ v=tape] t=~]] c=~]  ::  02. XML text, as an element without a name.
+$  mite  (list @ta)                    ::  08. A media type.
+$  ship  @p                            ::  09. A ship's name.
+$  shop  (each ship (list @ta))        ::  13. A ship or a domain name.
+$  spur  path                          ::  12. A path within a desk.
+$  pass  @                             ::  11. A public key.
+$  ring  @                             ::  10. A private key.
+$  time  @da                           ::  07. A moment.
--
