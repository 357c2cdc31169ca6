=,  si
(sum -2 --5)