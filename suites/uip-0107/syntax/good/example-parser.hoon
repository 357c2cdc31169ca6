::  Derived from the draft: a major part, an optional width letter, an optional minor part.
=/  mota  ;~(pfix pat ;~(plug (star low) (punt hig) (punt ;~(plug hep (plus low)))))
(turn `wall`~["@u" "@uD" "@uv-blob" "@uxG-hash" "@uDE"] |=(a=tape !=(~ (rust a mota))))
