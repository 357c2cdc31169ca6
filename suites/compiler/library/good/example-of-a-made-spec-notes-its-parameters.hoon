.=  ~(example ax [%made [%pair ~[%a %b]] %base %null])
[%note [%made %pair `~[~[%a] ~[%b]]] %rock %n 0]
