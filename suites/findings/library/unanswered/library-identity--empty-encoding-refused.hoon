::  law      library-identity
::  symptom  base64-de-en is false
::  subject  library
::  case     [%base64-de-en ~]
::  dojo     =/(octets =/(bytes `(list @)`~ [p=(lent bytes) q=(rep 3 bytes)]) =((de:base64:mimes:html (en:base64:mimes:html octets)) `octets))
=/  octets  =/(bytes ^-((list @) ~) [p=(lent bytes) q=(rep 3 bytes)])
=((de:base64:mimes:html (en:base64:mimes:html octets)) `octets)