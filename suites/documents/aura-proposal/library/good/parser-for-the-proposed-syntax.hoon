=/  aura  ;~(plug (cook crip (star low)) (punt hig) (punt ;~(pfix hep (cook crip (plus low)))))
[(rust "uxE-port" aura) (rust "u" aura) (rust "uDE" aura)]