::  law      library-identity
::  symptom  xml-de-en is false
::  subject  library
::  case     [%xml-de-en '\01']
::  dojo     =/(x ^-(@t '\01') =((de-xml:html (crip (en-xml:html [[%p ~[[%id (trip x)]]] ~]))) `[[%p ~[[%id (trip x)]]] ~]))
=/  x  ^-(@t '\01')
=((de-xml:html (crip (en-xml:html [[%p ~[[%id (trip x)]]] ~]))) `[[%p ~[[%id (trip x)]]] ~])