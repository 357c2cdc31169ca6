;>
a

;hr;

b
