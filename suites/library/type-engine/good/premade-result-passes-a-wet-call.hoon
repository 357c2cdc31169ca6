=/  gen=hoon  [%cncl [%brtr [%base %noun] %dtls %hand [%atom %ux ~] %1 5] [%rock %a 1] ~]
(slap !>(~) gen)