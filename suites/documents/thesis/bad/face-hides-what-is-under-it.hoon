=>  [y=x=[x=7 y=8] x=9]
y.x