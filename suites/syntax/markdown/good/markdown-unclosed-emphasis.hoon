;>
a *b and c_
