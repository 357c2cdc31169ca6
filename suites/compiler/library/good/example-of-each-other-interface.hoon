=/  arms  (malt ~[[%a `spec`[%base %flag]]])
%+  turn
  `(list spec)`~[[%bcfs [%base %noun] arms] [%bctc [%base %noun] arms] [%bczp [%base %noun] arms]]
|=(=spec (text (slap !>(~) ~(example ax spec))))
