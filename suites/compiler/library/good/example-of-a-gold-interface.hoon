=/  arms  (malt ~[[%a `spec`[%base %flag]]])
(slap !>(~) ~(example ax [%bcdt [%base %atom %ud] arms]))
