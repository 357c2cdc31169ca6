::  5e. Molds for XML, ships, keys and times.
|%
+|  %molds-and-mold-builders
+$  mane  $@(@tas [@tas @tas])          ::  An XML name, with or without a namespace.
+$  mart  (list [n=mane v=tape])        ::  XML attributes.
+$  marx  $~([%$ ~] [n=mane a=mart])    ::  An XML tag.
+$  manx  $~([[%$ ~] ~] [g=marx c=marl])  ::  An XML element.
+$  marl  (list manx)                   ::  XML elements.
+$  mars  [t=[n=%$ a=[i=[n=%$ v=tape] t=~]] c=~]  ::  XML text, as an element without a name.
+$  mite  (list @ta)                    ::  A media type.
+$  ship  @p                            ::  A ship's name.
+$  shop  (each ship (list @ta))        ::  A ship or a domain name.
+$  spur  path                          ::  A path within a desk.
+$  pass  @                             ::  A public key.
+$  ring  @                             ::  A private key.
+$  time  @da                           ::  A moment.
--
